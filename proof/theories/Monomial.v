(** Monomials in a fixed number of variables, stored as their non-zero exponents. *)
From Coq Require Export NArith ZArith List Bool Lia.
From Coq Require Import Eqdep_dec.
Export ListNotations.
Local Open Scope Z_scope.

(** [&&] and [||] that are lazy inside Coq too. *)
Notation "a &&& b" := (if a then b else false) (at level 40, left associativity).
Notation "a ||| b" := (if a then true else b) (at level 50, left associativity).

Lemma both (a b : bool) : a &&& b = true <-> a = true /\ b = true.
Proof. destruct a, b; intuition. Qed.

Lemma either (a b : bool) : a ||| b = true <-> a = true \/ b = true.
Proof. destruct a, b; intuition. Qed.

(** A vector of integers, as its non-zero entries by ascending position. *)
Inductive sparse := Nil | Cons (v : N) (e : Z) (rest : sparse).

Fixpoint entry (a : sparse) (v : N) : Z :=
  match a with Nil => 0 | Cons u e a => if (u =? v)%N then e else entry a v end.

Fixpoint between (lo hi : N) (a : sparse) : Prop :=
  match a with Nil => True | Cons v e a => (lo <= v < hi)%N /\ e <> 0 /\ between (v + 1) hi a end.

Lemma entry_outside {lo hi a} v : between lo hi a -> (v < lo \/ hi <= v)%N -> entry a v = 0.
Proof.
  revert lo; induction a as [|u e a IH]; simpl; intros lo H Hv; auto.
  destruct (N.eqb_spec u v); [lia|]. apply (IH (u + 1)%N); [tauto|lia].
Qed.

Lemma between_weaken lo lo' hi a : between lo hi a -> (lo' <= lo)%N -> between lo' hi a.
Proof. destruct a; simpl; intuition lia. Qed.

(** Compares the positions in sight, and notes the entries that are then zero. *)
Ltac entries :=
  simpl in *; repeat match goal with
  | |- context [(?u =? ?v)%N] => destruct (N.eqb_spec u v)
  | _ : context [(?u =? ?v)%N] |- _ => destruct (N.eqb_spec u v)
  | H : between _ _ ?a |- context [entry ?a ?v] => rewrite (entry_outside v H) in * by lia
  | H : between _ _ ?a, _ : context [entry ?a ?v] |- _ => rewrite (entry_outside v H) in * by lia
  end; try lia.

Lemma sparse_ext hi a : forall lo b, between lo hi a -> between lo hi b ->
  (forall v, entry a v = entry b v) -> a = b.
Proof.
  induction a as [|u x a IH]; intros lo [|v y b] Ha Hb E; auto.
  - specialize (E v). entries.
  - specialize (E u). entries.
  - destruct Ha as (? & ? & Ha), Hb as (? & ? & Hb).
    assert (u = v) as <-.
    { destruct (N.lt_total u v) as [?|[?|?]]; auto; [specialize (E u)|specialize (E v)]; entries. }
    f_equal; [specialize (E u); entries|].
    apply (IH _ _ Ha Hb). intro w. specialize (E w). entries.
Qed.

Definition push (v : N) (e : Z) (a : sparse) := if e =? 0 then a else Cons v e a.

(** Combines two vectors entry by entry. *)
Definition zip (f : Z -> Z -> Z) := fix zip (a b : sparse) {struct a} : sparse :=
  (fix along (b : sparse) := match a, b with
    | Nil, Nil => Nil
    | Cons u x a', Nil => push u (f x 0) (zip a' Nil)
    | Nil, Cons v y b' => push v (f 0 y) (along b')
    | Cons u x a', Cons v y b' =>
      if (u =? v)%N then push u (f x y) (zip a' b')
      else if (u <? v)%N then push u (f x 0) (zip a' b) else push v (f 0 y) (along b')
    end) b.

Lemma zip_spec f hi : f 0 0 = 0 -> forall a b lo, between lo hi a -> between lo hi b ->
  between lo hi (zip f a b) /\ forall v, entry (zip f a b) v = f (entry a v) (entry b v).
Proof.
  intro F.
  assert (P : forall lo u e c (g h : N -> Z), between (u + 1) hi c /\ (forall v, entry c v = g v) ->
    (lo <= u < hi)%N -> (forall v, h v = if (u =? v)%N then e else g v) ->
    between lo hi (push u e c) /\ forall v, entry (push u e c) v = h v).
  { intros lo u e c g h [B E] ? H. unfold push. destruct (Z.eqb_spec e 0); split.
    - apply (between_weaken _ _ _ _ B). lia.
    - intro v. rewrite H, <- E. entries.
    - simpl. auto.
    - intro v. rewrite H, <- E. reflexivity. }
  induction a as [|u x a IHa]; induction b as [|v y b IHb]; intros lo Ha Hb.
  - simpl. auto.
  - destruct Hb as (? & ? & Hb). eapply P; [exact (IHb _ I Hb)|auto|intro; entries].
  - destruct Ha as (? & ? & Ha). eapply P; [exact (IHa Nil _ Ha I)|auto|intro; entries].
  - destruct Ha as (? & ? & Ha), Hb as (? & ? & Hb). cbn [zip].
    destruct (N.eqb_spec u v); [subst|destruct (N.ltb_spec u v)].
    + eapply P; [exact (IHa _ _ Ha Hb)|auto|intro; entries].
    + eapply P; [apply (IHa (Cons v y b) _ Ha); simpl; intuition lia|auto|intro; entries].
    + eapply P; [apply (IHb (v + 1)%N); simpl; intuition lia|auto|intro; entries].
Qed.

(** Whether a list of variables and exponents is a monomial in the variables from [lo] to [hi]. *)
Fixpoint valid (lo hi : N) (a : sparse) : bool :=
  match a with
  | Nil => true
  | Cons v e a => (lo <=? v)%N && (v <? hi)%N && (0 <? e) && valid (v + 1) hi a
  end.

Lemma valid_spec hi a : forall lo,
  valid lo hi a = true <-> between lo hi a /\ forall v, 0 <= entry a v.
Proof.
  induction a as [|u e a IH]; intro lo; simpl; [intuition lia|].
  rewrite !andb_true_iff, IH, N.leb_le, N.ltb_lt, Z.ltb_lt. split.
  - intros (? & B & P). repeat split; auto; try lia. intro v. specialize (P v). entries.
  - intros ((? & ? & B) & P). repeat split; auto; try lia.
    + specialize (P u). entries.
    + intro v. specialize (P v). entries.
Qed.

Fixpoint at_most (a b : sparse) {struct b} : bool :=
  match a, b with
  | Nil, _ => true
  | _, Nil => false
  | Cons u x a', Cons v y b' =>
    if (u =? v)%N then (x <=? y) &&& at_most a' b' else (v <? u)%N &&& at_most a b'
  end.

Lemma at_most_spec hi b : forall a lo, valid lo hi a = true -> valid lo hi b = true ->
  at_most a b = true <-> forall v, entry a v <= entry b v.
Proof.
  induction b as [|v y b IH]; intros [|u x a] lo Va Vb;
    destruct (proj1 (valid_spec _ _ _) Va) as [Ba Pa], (proj1 (valid_spec _ _ _) Vb) as [Bb Pb];
    try (simpl at_most; tauto).
  - split; [discriminate|]. intro H. specialize (H u). specialize (Pa u). entries.
  - destruct Ba as (? & ? & Ba), Bb as (? & ? & Bb). cbn [at_most valid] in *.
    apply andb_prop in Va as [_ Va], Vb as [_ Vb].
    assert (0 < x) by (specialize (Pa u); clear Pb; entries).
    assert (0 < y) by (specialize (Pb v); clear Pa; entries). clear Pa Pb.
    destruct (N.eqb_spec u v); [subst|destruct (N.ltb_spec v u)].
    + rewrite both, Z.leb_le, (IH _ _ Va Vb). split.
      * intros [? E] w. specialize (E w). entries.
      * intro E. split; [specialize (E v)|intro w; specialize (E w)]; entries.
    + rewrite (IH (Cons u x a) (v + 1)%N); auto.
      * split; intros E w; specialize (E w); entries.
      * simpl. rewrite !andb_true_iff, N.leb_le, N.ltb_lt, Z.ltb_lt. intuition lia.
    + split; [discriminate|]. intro E. specialize (E u). entries.
Qed.

(** The order in which sums keep their terms. It is lex, which needs the least work. *)
Fixpoint storage (a b : sparse) : comparison :=
  match a, b with
  | Nil, Nil => Eq
  | Nil, _ => Lt
  | _, Nil => Gt
  | Cons u x a, Cons v y b =>
    if (u =? v)%N then if x =? y then storage a b else if x <? y then Lt else Gt
    else if (u <? v)%N then Gt else Lt
  end.

Lemma storage_eq a : forall b, storage a b = Eq <-> a = b.
Proof.
  induction a as [|u x a IH]; intros [|v y b]; simpl; try (split; congruence).
  destruct (N.eqb_spec u v), (Z.eqb_spec x y), (x <? y), (u <? v)%N; rewrite ?IH; split; congruence.
Qed.

Fixpoint positions (a : sparse) : list N :=
  match a with Nil => [] | Cons v _ a => v :: positions a end.

(** The number of variables. *)
Class Arity := arity : N.

Section Monomials.
Context {K : Arity}.

Record monomial := { factors : sparse; factors_valid : valid 0 arity factors = true }.

Definition exponent (m : monomial) : N -> Z := entry (factors m).

Lemma factors_between m : between 0 arity (factors m).
Proof. apply valid_spec, factors_valid. Qed.

Lemma exponent_nonneg m v : 0 <= exponent m v.
Proof. apply (valid_spec arity _ 0%N), factors_valid. Qed.

Lemma factors_inj a b : factors a = factors b -> a = b.
Proof. destruct a, b; simpl; intros ->. f_equal. apply UIP_dec, bool_dec. Qed.

Lemma monomial_ext a b : (forall v, exponent a v = exponent b v) -> a = b.
Proof. intro. eapply factors_inj, sparse_ext; auto using factors_between. Qed.

Lemma zip_valid f a b : f 0 0 = 0 /\ (forall x y, 0 <= x -> 0 <= y -> 0 <= f x y) ->
  valid 0 arity (zip f (factors a) (factors b)) = true.
Proof.
  intros [F P]. destruct (zip_spec f _ F _ _ _ (factors_between a) (factors_between b)) as [B E].
  apply valid_spec. split; auto. intro. rewrite E. apply P; apply exponent_nonneg.
Qed.

Lemma times_valid a b : valid 0 arity (zip Z.add (factors a) (factors b)) = true.
Proof. apply zip_valid. split; intros; lia. Qed.

Lemma over_valid a b :
  valid 0 arity (zip (fun x y => Z.max 0 (x - y)) (factors a) (factors b)) = true.
Proof. apply zip_valid. split; intros; lia. Qed.

Definition unit_monomial : monomial := Build_monomial Nil eq_refl.
Definition times (a b : monomial) : monomial := Build_monomial _ (times_valid a b).
(** lcm(a, b)/b, which is a/b if b divides a. *)
Definition over (a b : monomial) : monomial := Build_monomial _ (over_valid a b).

Definition monomial_of (a : sparse) : monomial :=
  match bool_dec (valid 0 arity a) true with left H => Build_monomial a H | _ => unit_monomial end.

Lemma exponent_of a : valid 0 arity a = true -> exponent (monomial_of a) = entry a.
Proof. unfold monomial_of. destruct bool_dec; [reflexivity|contradiction]. Qed.

Lemma exponent_unit v : exponent unit_monomial v = 0.
Proof. reflexivity. Qed.

Lemma exponent_times a b v : exponent (times a b) v = exponent a v + exponent b v.
Proof. apply (zip_spec Z.add _ eq_refl _ _ _ (factors_between a) (factors_between b)). Qed.

Lemma exponent_over a b v : exponent (over a b) v = Z.max 0 (exponent a v - exponent b v).
Proof.
  apply (zip_spec (fun x y => Z.max 0 (x - y)) _ eq_refl _ _ _
    (factors_between a) (factors_between b)).
Qed.

Definition factor_of (a b : monomial) : Prop := forall v, exponent a v <= exponent b v.
Definition is_factor (a b : monomial) : bool := at_most (factors a) (factors b).

Lemma is_factor_spec a b : is_factor a b = true <-> factor_of a b.
Proof. apply (at_most_spec arity _ _ 0%N); apply factors_valid. Qed.

Definition stored (a b : monomial) : comparison := storage (factors a) (factors b).

Lemma stored_eq a b : stored a b = Eq -> a = b.
Proof. intro. apply factors_inj, storage_eq. assumption. Qed.

Definition same (a b : monomial) : bool := match stored a b with Eq => true | _ => false end.

Lemma same_spec a b : reflect (a = b) (same a b).
Proof.
  unfold same. destruct (stored a b) eqn:E; constructor; auto using stored_eq;
    intros ->; unfold stored in E; rewrite (proj2 (storage_eq _ _) eq_refl) in E; discriminate.
Qed.

Definition variables (m : monomial) : list N := positions (factors m).

Lemma variables_spec m v : In v (variables m) <-> exponent m v <> 0.
Proof.
  unfold variables, exponent. generalize (factors_between m). generalize 0%N.
  induction (factors m) as [|u e a IH]; simpl; [tauto|].
  intros lo (? & ? & B). rewrite (IH _ B). destruct (N.eqb_spec u v); tauto.
Qed.
End Monomials.

Infix "⋅" := times (at level 40, left associativity).
Infix "÷" := over (at level 40, left associativity).

(** Proves an equation or a divisibility of monomials from those in the context. *)
Ltac monomials :=
  let v := fresh "v" in
  first [apply monomial_ext; intro v | intro v];
  repeat match goal with
  | H : factor_of _ _ |- _ => specialize (H v)
  | H : @eq monomial _ _ |- _ => apply (f_equal (fun m => exponent m v)) in H
  end;
  repeat match goal with
  | H : context [exponent _ v] |- _ => revert H
  end;
  rewrite ?exponent_times, ?exponent_over, ?exponent_times, ?exponent_over, ?exponent_unit;
  repeat match goal with
  | |- context [exponent ?m v] =>
    generalize (exponent_nonneg m v); generalize (exponent m v); intro
  end; clear; lia.
