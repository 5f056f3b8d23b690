(** What `grobcert export --to coq-theorem` uses: short literals, and a member as an implication
    between equations in the usual notation. *)
From Coq Require Export QArith Znumtheory.
From Coq Require Import Qcanon Qpower.
From Grobcert Require Export Checker.
From Grobcert Require Import Modulo Meaning Rings.
Local Open Scope Z_scope.

Definition Term (c : Z) (m : sparse) : Q * sparse := (c # 1, m).
Definition Fraction (a : Z) (b : positive) (m : sparse) : Q * sparse := (a # b, m).
Definition Times (r : N) (q : literal) := (r, q).
Definition AtRow (f : literal) (r : N) := (f, r).

Definition at_point {A} (default : A) (values : list A) (v : N) := nth (N.to_nat v) values default.

Theorem by_computation how c s : check how c = Verified -> statement_of c = s -> holds s.
Proof. intros H <-. exact (sound how c H). Qed.

(** A polynomial as it is printed: 3*x^2 - y + 1. *)
Section Written.
Context {A : Type} (number : Q -> A) (plus minus times : A -> A -> A) (pow : A -> Z -> A) (x : N -> A).

Definition raised (a : A) (e : Z) := if e =? 1 then a else pow a e.
Definition is_one (c : Q) := (Qnum c =? 1) &&& (Qden c =? 1)%positive.

Fixpoint with_powers (a : A) (m : sparse) : A :=
  match m with Nil => a | Cons v e m => with_powers (times a (raised (x v) e)) m end.

Definition written_term (c : Q) (m : sparse) : A :=
  match m with
  | Cons v e rest => if is_one c then with_powers (raised (x v) e) rest else with_powers (number c) m
  | Nil => number c
  end.

Fixpoint with_terms (a : A) (l : literal) : A :=
  match l with
  | [] => a
  | (c, m) :: l => with_terms
    (if Qnum c <? 0 then minus a (written_term (- c)%Q m) else plus a (written_term c m)) l
  end.

Definition written (l : literal) : A :=
  match l with [] => number 0%Q | (c, m) :: l => with_terms (written_term c m) l end.

Definition implication (null : A -> Prop) (G : list literal) (c : Q) (f : literal) (e : N) : Prop :=
  let p := raised (written f) (Z.of_N e) in
  fold_right (fun g (P : Prop) => null (written g) -> P) (null (if is_one c then p else times (number c) p)) G.

(** A homomorphism to the ring of the statement. *)
Context {T} (R : Ring T) {D : Domain T} (L : Laws T) (φ : A -> T) (null : A -> Prop).
Add Ring coefficients : (ring_laws (T := T)).
Local Open Scope ring_scope.

Record carries : Prop := {
  to_number : forall c, φ (number c) = embed c;
  to_plus : forall a b, φ (plus a b) = φ a + φ b;
  to_minus : forall a b, φ (minus a b) = φ a - φ b;
  to_times : forall a b, φ (times a b) = φ a * φ b;
  to_one : forall a, φ (pow a 0%Z) = 1;
  to_succ : forall a e, (0 <= e)%Z -> φ (pow a (Z.succ e)) = φ a * φ (pow a e);
  to_null : forall a, null a <-> φ a ≡ 0;
  embed_units : embed 0%Q = 0 /\ embed 1%Q = 1;
  embed_opp : forall c, embed (- c)%Q = - embed c }.
Hypothesis C : carries.
Notation point := (fun v => φ (x v)).

Lemma to_raised a e : φ (raised a (Z.of_N e)) = N.iter e (mul (φ a)) 1.
Proof.
  unfold raised. destruct (Z.eqb_spec (Z.of_N e) 1) as [E|_]; [replace e with 1%N by lia; simpl; ring|].
  induction e using N.peano_ind; [apply C|]. now rewrite N2Z.inj_succ, (to_succ C), N.iter_succ, IHe by lia.
Qed.

Lemma to_is_one c : is_one c = true -> embed c = 1.
Proof. destruct c. intros [?%Z.eqb_eq ?%Pos.eqb_eq]%both. simpl in *. subst. apply C. Qed.

Lemma to_term k c m : valid 0 k m = true -> φ (written_term c m) = embed c * monomial_at point m.
Proof.
  assert (P : forall m lo a, valid lo k m = true -> φ (with_powers a m) = φ a * monomial_at point m).
  { clear m. induction m as [|v e m IH]; simpl; intros lo a V; [ring|].
    apply andb_prop in V as [[_ ?%Z.ltb_lt]%andb_prop V].
    rewrite (IH _ _ V), (to_times C), <- to_raised, Z2N.id by lia. ring. }
  intro V. unfold written_term. destruct m as [|v e m]; [rewrite (to_number C); simpl; ring|].
  destruct (is_one c) eqn:E; [rewrite (to_is_one _ E)|now rewrite (P _ _ _ V), (to_number C)].
  apply andb_prop in V as [[_ ?%Z.ltb_lt]%andb_prop V]. simpl.
  rewrite (P _ _ _ V), <- to_raised, Z2N.id by lia. ring.
Qed.

Lemma to_written k l : in_range_of k l = true -> φ (written l) = literal_at R point l.
Proof.
  destruct l as [|[c m] l]; [intros _; simpl; rewrite (to_number C); apply C|].
  intros [V H]%both. simpl. rewrite <- (to_term k c m V). generalize (written_term c m). clear c m V.
  induction l as [|[c m] l IH]; intro a; simpl; [ring|]. apply both in H as [V H]. rewrite (IH H).
  destruct (Qnum c <? 0)%Z; rewrite ?(to_plus C), ?(to_minus C), (to_term k _ m V), ?(embed_opp C); ring.
Qed.

Lemma implication_holds s c f e cofactors : holds_over R s -> In (IsMember c f e cofactors) (assertions s) ->
  all (in_range_of (variable_count (about s))) (f :: generators (about s)) = true ->
  implication null (generators (about s)) (or_one c) f e.
Proof.
  intros H I V. pose proof (equations_imply R point L s c f e cofactors H I V) as E.
  rewrite all_spec in V. pose proof (V f (or_introl eq_refl)) as Vf.
  pose proof (fun g G => V g (or_intror G)) as VG. clear V. unfold implication. induction (generators (about s)) as [|g G IH]; simpl.
  - apply C. specialize (E (Forall_nil _)). rewrite <- (to_written _ _ Vf), <- to_raised in E.
    destruct (is_one (or_one c)) eqn:One; [|now rewrite (to_times C), (to_number C)].
    rewrite (to_is_one _ One) in E. now rewrite (Rmul_1_l ring_laws) in E.
  - intros Z%C. rewrite (to_written _ _ (VG g (or_introl eq_refl))) in Z. auto with datatypes.
Qed.
End Written.

Definition in_Z := implication Qnum Z.add Z.sub Z.mul Z.pow.

(** The unknowns range over Z, or over Q if the ring is QQ. *)
Definition equations (P : problem) (c : Q) (f : literal) (e : N) : Prop :=
  match ring_of P with
  | ZZ => forall x, in_Z x (fun a => a = 0%Z) (generators P) c f e
  | ZZ_mod m | GF m => forall x, in_Z x (fun a => Z.divide m a) (generators P) c f e
  | QQ => forall x, implication (fun c => c) Qplus Qminus Qmult Qpower x (fun a => Qeq a 0) (generators P) c f e
  end.

Definition assumed (P : problem) : Prop :=
  match ring_of P with GF p => (prime_bound <= p)%Z -> prime p | _ => True end.

Lemma to_Qc a b : Qeq a b <-> Q2Qc a = Q2Qc b.
Proof. symmetry. apply Q2Qc_eq_iff. Qed.

Theorem member_equations s k c f e cofactors : holds s -> assumed (about s) ->
  nth_error (assertions s) k = Some (IsMember c f e cofactors) ->
  all (in_range_of (variable_count (about s))) (f :: generators (about s)) = true ->
  equations (about s) (or_one c) f e.
Proof.
  unfold holds, assumed, equations. intros H A I%nth_error_In V.
  destruct (ring_of (about s)) as [|m|p|]; intro x; [| |destruct (H A) as [P H']|].
  - eapply (implication_holds _ _ _ _ _ _ _ (integer_laws None) (fun a => a)); eauto.
    split; intros; try reflexivity; auto using Z.pow_succ_r.
    split; [intros ->; now exists 0%Z|intros [j E]; unfold n in E; simpl in E; lia].
  - eapply (implication_holds _ _ _ _ _ _ _ (integer_laws (Some m)) (fun a => a)); eauto.
    split; intros; try reflexivity; auto using Z.pow_succ_r.
  - eapply (implication_holds _ _ _ _ _ _ _ (residue_laws p P) (residue_of p)); eauto.
    assert (Opp : forall b, (- (b mod p) mod p = - b mod p)%Z) by (intro b; apply (Zminus_mod_idemp_r 0)).
    split; intros; try easy; try apply residue_eq; simpl; rewrite ?Z.pow_succ_r, ?Opp by auto;
      auto using Zplus_mod, Zmult_mod; [apply Zplus_mod|].
    rewrite (congruent_zero (L := residue_laws p P)). unfold divides, n. simpl. split.
    + intros E%Zdivide_mod. exists (residue_of p 0). apply residue_eq. simpl. now rewrite E, !Zmod_0_l.
    + intros [j E%(f_equal (@proj1_sig _ _))]. simpl in E. rewrite Zmod_0_l, Z.mul_0_r, Zmod_0_l in E.
      apply Zmod_divide; auto. apply prime_ge_2 in P. lia.
  - eapply (implication_holds _ _ _ _ _ _ _ rational_laws Q2Qc); eauto.
    split; intros; try easy; try (apply to_Qc; cbn [rationals Spec.field embed opp this Q2Qc Qcopp]; rewrite ?Qred_correct; try reflexivity).
    + unfold Z.succ. rewrite Qpower_plus' by lia. apply Qmult_comm.
    + rewrite to_Qc. split; [apply (congruent_refl (L := rational_laws))|].
      intros [j ->]. unfold n. cbn [rationals Spec.field modulus add mul zero]. ring.
Qed.
