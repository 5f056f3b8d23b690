(** Strong reduction, and the test of S-polynomials. *)
From Grobcert Require Export Divisors Arithmetic.

Section Reduce.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity} {lt} cmp {O : MonomialOrder lt cmp}.
Add Ring coefficients : (ring_laws (T := T)).
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).

(** Whether a polynomial reduces to zero, meeting only leading monomials that are [low]. *)
Definition reduces files (low : monomial -> bool) : poly T -> bool := loop (fun p =>
  match p with
  | [] => inr true
  | (c, m) :: p =>
    match divisor files c m with
    | Some g => let q := quotient c (lead g) in
      if low m &&& is_equal c (q * lead g)
      then inl (merge cmp p (scale (- q) (m ÷ peak g) (trail g))) else inr false
    | None => inr false
    end
  end) false.

Lemma reduces_spec B low (P : monomial -> Prop) p : (forall m, low m = true -> P m) ->
  reduces (file B) low p = true -> standard B P p.
Proof.
  intro Low. apply (loop_true (standard B P)). clear p. intros [|[c m] p]; [now left|].
  destruct divisor as [g|] eqn:E; [|easy]. apply divisor_spec in E as (I & F & _). cbn zeta.
  generalize (quotient c (lead g)). intro q.
  destruct (low m) eqn:?, (is_equal_spec c (q * lead g)) as [->|]; try easy. intro S.
  assert (M : m ÷ peak g ⋅ peak g = m) by monomials.
  eapply (standard_step _ _ _ q (m ÷ peak g) g); eauto; [rewrite M; auto|].
  rewrite (merge_spec _ (cmp_eq _)), scale_spec, cons_term, term_opp. rewrite <- M at 1.
  rewrite term_mul. unfold whole. ring.
Qed.

Definition s_polynomial_reduces files (g h : reducer T) : bool :=
  let u := complement (lead g) (lead h) in let v := quotient (u * lead g) (lead h) in
  let s := peak h ÷ peak g in let μ := s ⋅ peak g in
  is_equal (u * lead g) (v * lead h) &&& reduces files (fun m => is_less (cmp m μ))
    (merge cmp (scale u s (trail g)) (scale (- v) (peak g ÷ peak h) (trail h))).

Lemma s_polynomial_spec B g h : s_polynomial_reduces (file B) g h = true -> pair_reduces lt B g h.
Proof.
  unfold s_polynomial_reduces. generalize (quotient (complement (lead g) (lead h) * lead g) (lead h)).
  intros v [E%is_equal_eq S]%both. exists (- v). eapply standard_identical.
  { eapply reduces_spec, S. intro. apply (is_less_spec _). }
  apply (f_equal (fun c => term c (peak h ÷ peak g ⋅ peak g))) in E. rewrite term_mul in E.
  replace (peak h ÷ peak g ⋅ peak g) with (peak g ÷ peak h ⋅ peak h) in E by monomials.
  rewrite term_mul in E. rewrite (merge_spec _ (cmp_eq _)), !scale_spec, term_opp. unfold whole.
  rewrite (product_comm _ (_ ⊕ trail g)), (Rdistr_l poly_ring), (product_comm (term (lead g) _)), E. ring.
Qed.

Definition s_polynomials_reduce (B : list (reducer T)) files : bool :=
  let by_key := index (partner_keys lead peak) B in
  all (fun g => all_minimal lead peak (complement (lead g))
    (fun h => (position h <? position g)%N &&& negb (is_coprime lead peak g h))
    (s_polynomial_reduces files g) g (partners lead peak B by_key g)) B.

Theorem s_polynomials_spec B : NoDup (map position B) -> (forall g, In g B -> well_led lt g) ->
  s_polynomials_reduce B (file B) = true ->
  exists I, ideal I /\ (forall g, In g B -> I (whole g)) /\ weak lt B I.
Proof.
  intros Distinct Led All. apply buchberger; auto. intros g h G H Lt%N.ltb_lt.
  destruct (partners_spec lead peak B g h H) as [P|]; auto.
  destruct (is_coprime lead peak g h) eqn:C; [left; now apply is_coprime_spec|right].
  pose proof (proj1 (all_spec _ _) All g G) as Min.
  apply all_minimal_spec with (h := h) in Min as (f & ?%partners_incl & [?%N.ltb_lt _]%both & ? & ?); auto.
  - eauto 6 using s_polynomial_spec.
  - intros a b. apply complement_monotone, Led, G.
  - now rewrite Lt, C.
Qed.
End Reduce.
