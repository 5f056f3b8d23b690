(** Finds divisors among leading terms, and tests that a weak basis is strong. *)
From Grobcert Require Export Buchberger Pairs.

Section Divisors.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity}.
Add Ring coefficients : (ring_laws (T := T)).

(** Each reducer is filed under the first variable of its leading monomial. *)
Definition file (B : list (reducer T)) : table (list (reducer T)) :=
  index (fun g => [hd 0%N (map N.succ (variables (peak g)))]) B.

Definition divisors (files : table (list (reducer T))) (m : monomial) : list (reducer T) :=
  flat_map (fun k => filter (fun g => is_factor (peak g) m) (get [] files k))
    (0%N :: map N.succ (variables m)).

Lemma divisors_spec B m g : In g (divisors (file B) m) <-> In g B /\ factor_of (peak g) m.
Proof.
  unfold divisors, file. rewrite in_flat_map. setoid_rewrite filter_In.
  setoid_rewrite index_spec. setoid_rewrite is_factor_spec. split; [intros [k ?]; tauto|].
  intros [I F]. eexists. split; [|repeat split; auto; now left].
  pose proof (variables_spec (peak g)) as V. destruct (variables (peak g)) as [|v l]; [now left|].
  right. apply (in_map N.succ _ v), variables_spec. pose proof (proj1 (V v) (or_introl eq_refl)).
  specialize (F v). pose proof (exponent_nonneg (peak g) v). lia.
Qed.

Definition is_cheaper (g : reducer T) (best : option (reducer T)) : bool :=
  match best with Some b => (cost g <=? cost b)%Z | None => true end.

(** The cheapest reducer whose leading term divides c·m. *)
Definition divisor files (c : T) (m : monomial) : option (reducer T) :=
  fold_right (fun g best =>
    if is_cheaper g best &&& is_divisor (lead g) c then Some g else best) None (divisors files m).

Lemma divisor_spec B c m g :
  divisor (file B) c m = Some g -> In g B /\ factor_of (peak g) m /\ lead g ∣ c.
Proof.
  rewrite <- and_assoc, <- divisors_spec. unfold divisor.
  induction (divisors _ m) as [|h l IH]; [easy|]. cbn [fold_right In].
  destruct (is_cheaper h _); [|tauto].
  destruct (is_divisor (lead h) c) eqn:E; [apply is_divisor_spec in E|tauto]. intros [= <-]. auto.
Qed.

Definition has_divisor files c m : bool := if divisor files c m then true else false.

Lemma has_divisor_spec B c m : has_divisor (file B) c m = true ->
  exists g, In g B /\ factor_of (peak g) m /\ lead g ∣ c.
Proof. unfold has_divisor. destruct divisor eqn:E; [eauto using divisor_spec|easy]. Qed.

(** The leading term of each G-polynomial is divisible by one of B. *)
Definition g_polynomials_divisible (B : list (reducer T)) files : bool :=
  let non_units := filter (fun g => negb (is_unit (lead g))) B in
  all (fun g => all_minimal lead peak (gcd (lead g)) (fun h => (position h <=? position g)%N)
    (fun h => has_divisor files (gcd (lead g) (lead h)) (peak h ÷ peak g ⋅ peak g)) g non_units) non_units.

Theorem g_polynomials_spec B m c : g_polynomials_divisible B (file B) = true ->
  span (fun a => exists g, In g B /\ a = lead g /\ factor_of (peak g) m) c ->
  c = 0 \/ exists g, In g B /\ factor_of (peak g) m /\ lead g ∣ c.
Proof.
  intro All.
  assert (Pair : forall g h, In g B -> In h B -> factor_of (peak g) m -> factor_of (peak h) m ->
    (position h <= position g)%N ->
    exists f, In f B /\ factor_of (peak f) m /\ lead f ∣ lead g /\ lead f ∣ lead h).
  { intros g h G H Fg Fh Le%N.leb_le.
    assert (Unit : forall a b : T, is_unit a = true -> a ∣ b)
      by (intros a b U%is_divisor_spec; apply (divides_trans _ _ _ U); exists b; ring).
    destruct (is_unit (lead g)) eqn:Ug; [exists g; auto|].
    destruct (is_unit (lead h)) eqn:Uh; [exists h; auto|].
    unfold g_polynomials_divisible in All. rewrite all_spec in All. specialize (All g).
    rewrite filter_In, Ug in All. specialize (All (conj G eq_refl)).
    eapply all_minimal_spec with (h := h) in All; auto using gcd_monotone; [|now rewrite filter_In, Uh].
    destruct All as (k & _ & _ & X & Dk & Fk). apply has_divisor_spec in X as (f & If & Ff & Df).
    exists f. split; auto. split; [monomials|].
    assert (lead f ∣ gcd (lead g) (lead h)) by eauto using divides_trans.
    eauto using divides_trans, gcd_left, gcd_right. }
  induction 1 as [|k ? x (g & G & -> & Fg) _ [->|(h & H & Fh & l & ->)]]; auto; right.
  { exists g. repeat split; auto. exists k. ring. }
  assert (exists f, In f B /\ factor_of (peak f) m /\ lead f ∣ lead g /\ lead f ∣ lead h)
    as (f & ? & ? & [a ->] & [b ->]).
  { destruct (N.le_ge_cases (position h) (position g)); auto.
    destruct (Pair h g) as (f & ?); auto. exists f. tauto. }
  exists f. repeat split; auto. exists (k * a + l * b). ring.
Qed.
End Divisors.
