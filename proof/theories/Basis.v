(** The claim that a list is a strong Gröbner basis, by pairs or by the cover theorem. *)
From Grobcert Require Export Stated Evidence.

Section Basis.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity} {lt} cmp {O : MonomialOrder lt cmp}.
Add Ring coefficients : (ring_laws (T := T)).
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).
Variables (F : list (poly T)) (steps : list step).

Definition constant_in (p : poly T) : T :=
  match p with [(c, m)] => if same m unit_monomial then c else 0 | _ => 0 end.

(** The basis has all the leading terms of G, and n comes from the constants in G. *)
Definition matches_cover (values : N -> poly T) files (G : list (item T)) : verdict :=
  need "cover-leading-term" (all (fun x => has_divisor files (coefficient x) (lead_at x)) G) ;;
  need "cover-modulus" (is_divisor (fold_right (fun x => gcd (constant_in (values (origin x)))) 0 G) n).

(** Cover evidence that is present is checked under either method. *)
Definition check_weak (how : method) values rows Rs files (why : evidence) : verdict :=
  let pairs _ := need "s-polynomial" (s_polynomials_reduce cmp Rs files) in
  let covered c := check_cover cmp F steps c values rows (matches_cover values files) in
  match how, why with
  | Cover, Absent => Rejected "no-evidence"
  | Cover, ByCover c => covered c
  | _, ByCover c => pairs tt ;; covered c
  | _, _ => pairs tt
  end.

Definition check_basis how (values : N -> poly T) (basis : list (literal * N)) (is_reduced : bool) why :=
  let B := map read (map fst basis) in let Rs := reducers B in let files := file Rs in
  need "term-order" (all (descends cmp) B) ;;
  need "value" (all (fun '(g, r) => agrees (load g) (values r)) basis) ;;
  need "coefficient" (all (fun g => negb (is_equal (lead g) 0)) Rs) ;;
  need "g-polynomial" (g_polynomials_divisible Rs files) ;;
  need "generator" (all (reduces cmp files (fun _ => true)) (first_rows F)) ;;
  check_weak how values (map snd basis) Rs files why ;;
  if is_reduced then check_reduced cmp files B else Verified.

Lemma constants_in {A} I (l : list A) (p : A -> poly T) : ideal I -> (forall x, In x l -> I (p x)) ->
  I (constant (fold_right (fun x => gcd (constant_in (p x))) 0 l)).
Proof.
  intros H P. assert (Zero : I (constant 0)) by (apply (ideal_identical H []); [apply H|apply term_zero]).
  induction l as [|x l IH]; auto. simpl. edestruct bezout as (u & v & ->).
  assert (X : I (constant (constant_in (p x)))).
  { specialize (P x (or_introl eq_refl)). destruct (p x) as [|[c m] []]; simpl; auto.
    destruct (same_spec m unit_monomial) as [->|]; auto. }
  eapply (ideal_linear _ H (constant u) _ _ _ X); [eapply (ideal_multiple H (constant v)); [apply IH|reflexivity]|].
  - auto with datatypes.
  - intro m. rewrite coef_plus, !coef_scaled. simpl. destruct same; ring.
Qed.

Hypothesis ordered : steps_ordered F steps = true.
Notation values := (get [] (replay F steps)).

Lemma cover_weak c (basis : list (literal * N)) (B := map read (map fst basis)) (Rs := reducers B) :
  (forall p, In p B -> descends cmp p = true) -> (forall g r, In (g, r) basis -> read g ≈ values r) ->
  check_cover cmp F steps c values (map snd basis) (matches_cover values (file Rs)) = Verified ->
  exists I, ideal I /\ (forall g, In g Rs -> I (whole g)) /\ weak lt Rs I.
Proof.
  intros Desc Val C. apply (check_cover_spec cmp (O := O)) in C as (_ & Rows & (G & C & Gen & W) & _); auto.
  apply then_spec in C as [Leads%need_spec Mod%need_spec].
  pose proof (generated_ideal (roots c) values) as H. eexists. split; [exact H|]. split.
  - assert (N : generated (roots c) values (constant n)).
    { apply is_divisor_spec in Mod as [k ->].
      apply (ideal_multiple H (constant k) _ _ (constants_in _ G _ H Gen)).
      intro m. rewrite coef_scaled. simpl. destruct same; ring. }
    intro g. apply (reducers_in cmp); auto. unfold B. rewrite map_map. intros p ([l r] & <- & I)%in_map_iff.
    apply (ideal_equal _ _ _ H N (Rows _ (in_map snd _ _ I))). now apply Val.
  - intros f m a I V. apply (span_bind _ _ _ (W f m a I V)). intros ? (x & X & -> & ?).
    rewrite all_spec in Leads. apply Leads, has_divisor_spec in X as (g & ? & ? & ?).
    apply span_in with (lead g); auto. exists g. repeat split; auto. monomials.
Qed.

Theorem check_basis_spec how basis is_reduced why (B := map read (map fst basis)) :
  check_basis how values basis is_reduced why = Verified ->
  true_of lt F (IsBasis (map fst basis) is_reduced) /\
  strong lt F (reducers B) /\ forall g, In g (reducers B) -> member F (whole g).
Proof.
  unfold check_basis. fold B.
  intros [Desc%need_spec [Val%need_spec [NZ%need_spec [G%need_spec [Gens%need_spec
    [Weak Red]%then_spec]%then_spec]%then_spec]%then_spec]%then_spec]%then_spec.
  rewrite all_spec in Desc; rewrite all_spec in Val; rewrite all_spec in NZ; rewrite all_spec in Gens.
  assert (V : forall g r, In (g, r) basis -> read g ≈ values r)
    by (intros g r <-%Val%agrees_spec; now rewrite load_spec).
  assert (Mem : forall p, In p B -> member F p).
  { unfold B. rewrite map_map. intros p ([l r] & <- & I)%in_map_iff.
    apply (member_equal _ _ _ (value_member F steps ordered r)). now apply V. }
  assert (Led : forall g, In g (reducers B) -> well_led lt g).
  { intros g I. split; [now apply (reducers_spec cmp B)|]. apply NZ in I. now destruct (is_equal_spec (lead g) 0). }
  assert (exists I, ideal I /\ (forall g, In g (reducers B) -> I (whole g)) /\ weak lt (reducers B) I)
    as (I & H & HB & W).
  { pose proof (s_polynomials_spec cmp _ (reducers_distinct B) Led) as Criterion.
    destruct how, why; [..|discriminate| |eapply cover_weak; eauto]; cbn [check_weak] in Weak;
      try apply then_spec in Weak as [Weak _]; exact (Criterion (need_spec _ _ Weak)). }
  assert (S : strong lt F (reducers B)).
  { apply (weak_strong cmp); auto. intros f m a M. apply W. revert M. apply member_least; auto.
    intros p P%Gens. eapply (standard_in _ _ (fun _ => True)), (reduces_spec cmp (O := O)), P; auto. }
  split; [split|split]; auto.
  - now apply (strong_stated cmp).
  - intros ->. eapply reduced_spec; eauto.
  - intro g. apply (reducers_in cmp); auto using member_ideal.
    apply (member_equal _ []); [apply member_ideal|apply modulus_vanishes].
Qed.
End Basis.
