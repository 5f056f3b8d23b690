(** Buchberger's criterion, with the criteria that skip pairs. It is the cover theorem for the basis
    itself as roots, in Schreyer's order. *)
From Grobcert Require Export Koszul.

Section Buchberger.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity} {lt cmp} {O : MonomialOrder lt cmp}.
Add Ring coefficients : (ring_laws (T := T)).
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).

(** A polynomial to divide by. The cost only guides the choice among divisors. *)
Record reducer := { position : N; lead : T; peak : monomial; trail : poly T; cost : Z }.
Definition whole (g : reducer) : poly T := term (lead g) (peak g) ⊕ trail g.
Definition well_led (g : reducer) := top lt (whole g) (peak g) (lead g) /\ lead g <> 0.

Variable B : list reducer.

(** A sum of multiples of B whose leading monomials are [low]. *)
Inductive standard (low : monomial -> Prop) (p : poly T) : Prop :=
| standard_zero : p == [] -> standard low p
| standard_step c t g q : In g B -> low (t ⋅ peak g) -> standard low q ->
    p == term c t ⊗ whole g ⊕ q -> standard low p.

Lemma standard_identical low p q : standard low p -> q == p -> standard low q.
Proof. intros [E|c t g r ? ? ? E] F; rewrite <- F in E; eauto using standard. Qed.

Lemma standard_in I low p : ideal I -> (forall g, In g B -> I (whole g)) -> standard low p -> I p.
Proof.
  intros H G. induction 1 as [p E|p c t g q ? _ _ IH E].
  - apply (ideal_identical H []); [apply H|auto].
  - eapply (ideal_linear _ H); [| |exact E]; auto.
Qed.

(** The leading terms of B generate those of I. *)
Definition weak (I : poly T -> Prop) := forall f m c, I f -> top lt f m c ->
  span (fun a => exists g, In g B /\ a = lead g /\ factor_of (peak g) m) c.

(** The S-polynomial of g and h is a standard sum below their lcm. *)
Definition pair_reduces (g h : reducer) := exists v,
  standard (fun m => lt m (peak h ÷ peak g ⋅ peak g))
    (term (complement (lead g) (lead h)) (peak h ÷ peak g) ⊗ whole g ⊕ term v (peak g ÷ peak h) ⊗ whole h).

Hypothesis distinct : NoDup (map position B).
Hypothesis led : forall g, In g B -> well_led g.

Let at_position i := find (fun g => (position g =? i)%N) B.
Let dom := map position B.
Let root i := match at_position i with Some g => whole g | None => [] end.
Let place i := (0%N, match at_position i with Some g => peak g | None => unit_monomial end, 0%N).
Let mlt a b := key_lt lt (key_of place a) (key_of place b).
Let M : ModuleOrder lt mlt _ := keyed_order O place.

Lemma at_own g : In g B -> at_position (position g) = Some g.
Proof.
  unfold at_position. clear - distinct. induction B as [|h l IH]; [easy|]. inversion distinct; subst.
  simpl. destruct (N.eqb_spec (position h) (position g)) as [E|]; intros [<-|I]; auto; try easy.
  apply (in_map position) in I. congruence.
Qed.

Lemma schreyer g h s t : In g B -> In h B -> mlt (position g, s) (position h, t) <->
  lt (s ⋅ peak g) (t ⋅ peak h) \/ s ⋅ peak g = t ⋅ peak h /\ (position g < position h)%N.
Proof.
  intros G H. unfold mlt, key_lt, pair_lt, key_of, place. simpl. rewrite !at_own by auto.
  intuition lia.
Qed.

Lemma unit_value g : In g B -> value dom root (unit_vector (position g)) == whole g.
Proof. intro G. rewrite value_unit by (auto; now apply in_map). unfold root. now rewrite at_own. Qed.

Lemma add_multiple g c t w : In g B ->
  value dom root (axpy (term c t) (unit_vector (position g)) w) == term c t ⊗ whole g ⊕ value dom root w.
Proof. intro. now rewrite value_axpy, unit_value. Qed.

Lemma add_lower g c t w s a : In g B -> In (fst s) dom -> mlt (position g, t) s -> signed dom mlt w s a ->
  signed dom mlt (axpy (term c t) (unit_vector (position g)) w) s a.
Proof.
  intros G I Lt W. replace a with (0 + a) by ring. apply signed_plus; auto.
  eapply (signed_raise (M := M) dom); [| |exact I].
  - apply (signed_product (M := M) dom _ _ t (position g, unit_monomial) c 1);
    [exact (in_map position _ _ G)|apply top_term|apply (signed_unit (M := M) dom)].
  - unfold shift. simpl. now replace (t ⋅ unit_monomial) with t by monomials.
Qed.

Lemma pair_syzygy g h : In g B -> In h B -> (position h < position g)%N -> pair_reduces g h ->
  exists w, value dom root w == [] /\
    signed dom mlt w (position g, peak h ÷ peak g) (complement (lead g) (lead h)).
Proof.
  intros G H Lt [v S]. set (σ := (position g, peak h ÷ peak g)).
  assert (I : In (fst σ) dom) by exact (in_map position _ _ G).
  assert (Lower : forall p, standard (fun m => lt m (peak h ÷ peak g ⋅ peak g)) p ->
    exists w, value dom root w == negate p /\ signed dom mlt w σ 0).
  { induction 1 as [p E|p c t f q F ? _ (w & V & W) E].
    - exists null. split; [rewrite value_null, E; reflexivity|apply signed_null].
    - exists (axpy (term (- c) t) (unit_vector (position f)) w). split.
      + rewrite add_multiple, V, E, term_opp by auto. ring.
      + apply add_lower; auto. apply schreyer; auto. }
  destruct (Lower _ S) as (w & V & W).
  exists (axpy (term (complement (lead g) (lead h)) (peak h ÷ peak g)) (unit_vector (position g))
    (axpy (term v (peak g ÷ peak h)) (unit_vector (position h)) w)). split.
  - rewrite !add_multiple, V by auto. ring.
  - eapply (signed_axpy (M := M) dom) with (c := 0); [apply top_term|apply (signed_unit (M := M) dom)| | |exact I|ring].
    + apply add_lower; auto. apply schreyer; auto. right. split; auto. monomials.
    + unfold σ, shift. simpl. f_equal. monomials.
Qed.

Theorem buchberger :
  (forall g h, In g B -> In h B -> (position h < position g)%N ->
    coprime (lead g) (peak g) (lead h) (peak h) \/
    exists f, In f B /\ (position f < position g)%N /\ pair_reduces g f /\
      complement (lead g) (lead f) ∣ complement (lead g) (lead h) /\
      factor_of (peak f ÷ peak g) (peak h ÷ peak g)) ->
  exists I, ideal I /\ (forall g, In g B -> I (whole g)) /\ weak I.
Proof.
  intro Pairs. exists (generated dom root). split; [apply generated_ideal|]. split.
  { intros g G. eexists. symmetry. now apply unit_value. }
  set (of g := {| vec := unit_vector (position g); sc := 1; sg := (position g, unit_monomial);
    lc := lead g; lm := peak g |}).
  destruct (cover_unlisted (O := O) (M := M) dom root true
    (fun e => exists g, In g B /\ e = of g) (is_syzygy mlt dom root)) as [W _]; auto.
  - intros ? (g & G & ->). split; [|exact (in_map position _ _ G)]. split; [apply (signed_unit (M := M) dom)|].
    destruct (led g G). split; auto. eapply top_identical; eauto. now apply unit_value.
  - intros i (g & <- & G)%in_map_iff. apply span_in with 1; [|apply divides_refl].
    exists (of g). repeat split; eauto.
  - intros ? ? (g & G & ->) (h & H & ->). destruct (N.lt_ge_cases (position h) (position g)) as [Lt|Ge].
    + destruct (Pairs g h G H Lt) as [|(f & F & Lf & P & ? & ?)]; auto. right. intros _.
      eapply covered_multiple; eauto. destruct (pair_syzygy g f G F Lf P) as (w & V & S).
      apply span_in with (complement (lead g) (lead f)); [|exists 1; simpl; ring].
      exists {| vec := w; sc := complement (lead g) (lead f); sg := (position g, peak f ÷ peak g);
        lc := 0; lm := peak g |}, unit_monomial. split; auto. split; [|left; now split].
      unfold shift. simpl. f_equal. monomials.
    + right. intros [X|[_ X]]%(schreyer h g); auto; [|lia]. simpl in X. exfalso. revert X.
      replace (peak g ÷ peak h ⋅ unit_monomial ⋅ peak h) with (peak h ÷ peak g ⋅ unit_monomial ⋅ peak g)
        by monomials. apply (less_irrefl _).
  - intros f m c [w E] F. symmetry in E. apply (span_incl _ _ _ (W w m c (top_identical _ _ _ _ F E))).
    intros a (? & (g & G & ->) & ?). eauto.
Qed.
End Buchberger.

#[global] Arguments reducer T {K}.
#[global] Arguments well_led {T R K} lt g.
#[global] Arguments weak {T R K} lt B I.
#[global] Arguments pair_reduces {T R D K} lt B g h.
