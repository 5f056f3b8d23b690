(** Well-orders that a function decides, and the orders on monomials and on module monomials. *)
From Coq Require Import Wellfounded.
From Grobcert Require Import Monomial.

Class WellOrder {A} (lt : A -> A -> Prop) (cmp : A -> A -> comparison) : Prop := {
  cmp_spec : forall a b, CompareSpec (a = b) (lt a b) (lt b a) (cmp a b);
  less_trans : forall a b c, lt a b -> lt b c -> lt a c;
  less_wf : well_founded lt }.

Definition is_less (c : comparison) : bool := match c with Lt => true | _ => false end.

Section Facts.
Context {A lt cmp} (W : @WellOrder A lt cmp).

Lemma less_irrefl a : ~ lt a a.
Proof. induction (less_wf a) as [a _ IH]. intro H. exact (IH a H H). Qed.

Lemma is_less_spec a b : is_less (cmp a b) = true <-> lt a b.
Proof.
  destruct (cmp_spec a b); simpl; split; auto; try discriminate; intro; subst;
    destruct (less_irrefl b); eauto using less_trans.
Qed.

Lemma cmp_eq a b : cmp a b = Eq -> a = b.
Proof. destruct (cmp_spec a b); congruence. Qed.

Lemma greatest (P : A -> Prop) l : (forall a, P a \/ ~ P a) ->
  (forall a, In a l -> ~ P a) \/ exists a, In a l /\ P a /\ forall b, In b l -> lt a b -> ~ P b.
Proof.
  intro D. induction l as [|x l [IH|(a & ? & ? & IH)]]; [left; easy| |]; destruct (D x).
  - right. exists x. simpl. repeat split; auto. intros b [<-|?] L; auto. now apply less_irrefl in L.
  - left. intros a [<-|?]; auto.
  - right. destruct (is_less (cmp a x)) eqn:E.
    + apply is_less_spec in E. exists x. simpl. repeat split; auto.
      intros b [<-|?] L; [now apply less_irrefl in L|eauto using less_trans].
    + exists a. simpl. repeat split; auto. intros b [<-|?] L; auto.
      apply is_less_spec in L. congruence.
  - right. exists a. simpl. repeat split; auto. intros b [<-|?]; auto.
Qed.
End Facts.

(** First by [R], and by [S] among what [E] does not tell apart. *)
Lemma then_wf {A} (R E S : A -> A -> Prop) : well_founded R -> well_founded S ->
  (forall a, E a a) -> (forall a b c, E a b -> E b c -> E a c) ->
  (forall a b c, R a b -> E b c -> R a c) -> well_founded (fun a b => R a b \/ E a b /\ S a b).
Proof.
  intros WR WS Refl Trans Keep a. generalize (Refl a). generalize a at 1 3.
  induction (WR a) as [a _ IHa]. intro b. induction (WS b) as [b _ IHb].
  intro Eb. constructor. intros c [?|[? ?]]; eauto.
Qed.

Definition pair_lt {A B} (R : A -> A -> Prop) (S : B -> B -> Prop) (x y : A * B) :=
  R (fst x) (fst y) \/ fst x = fst y /\ S (snd x) (snd y).
Definition pair_cmp {A B} (f : A -> A -> comparison) (g : B -> B -> comparison) (x y : A * B) :=
  match f (fst x) (fst y) with Eq => g (snd x) (snd y) | c => c end.

Lemma pair_order {A B R f S g} :
  @WellOrder A R f -> @WellOrder B S g -> WellOrder (pair_lt R S) (pair_cmp f g).
Proof.
  intros [Cf Tf Wf] [Cg Tg Wg]. unfold pair_lt, pair_cmp. split.
  - intros [a b] [c d]. simpl. destruct (Cf a c); [destruct (Cg b d)| |]; constructor; subst; auto.
  - intros [] [] []. simpl. intuition (subst; eauto).
  - apply then_wf; try (apply wf_inverse_image; assumption); congruence.
Qed.

Lemma N_order : WellOrder N.lt N.compare.
Proof. split; [apply N.compare_spec|apply N.lt_trans|apply N.lt_wf_0]. Qed.

Section Monomials.
Context {K : Arity}.

Class MonomialOrder (lt : monomial -> monomial -> Prop) cmp : Prop := {
  monomial_order :> WellOrder lt cmp;
  less_times : forall t a b, lt a b -> lt (t ⋅ a) (t ⋅ b) }.

(** (i, m) is the module monomial m·e_i. *)
Definition shift (t : monomial) (s : N * monomial) := (fst s, t ⋅ snd s).

Class ModuleOrder (lt : monomial -> monomial -> Prop) (mlt : N * monomial -> _ -> Prop) mcmp := {
  module_order :> WellOrder mlt mcmp;
  less_shift : forall t a b, mlt a b -> mlt (shift t a) (shift t b);
  less_at : forall i a b, lt a b -> mlt (i, a) (i, b) }.

Lemma shift_shift s t a : shift s (shift t a) = shift (s ⋅ t) a.
Proof. unfold shift. simpl. f_equal. monomials. Qed.

Lemma shift_unit a : shift unit_monomial a = a.
Proof. destruct a. unfold shift. simpl. f_equal. monomials. Qed.

Lemma shift_cancel {lt mlt mcmp} (M : ModuleOrder lt mlt mcmp) t a b :
  mlt (shift t a) (shift t b) -> mlt a b.
Proof.
  intro H. destruct (cmp_spec a b) as [->|?|L]; auto; destruct (less_irrefl _ (shift t b)); auto.
  eapply less_trans; [apply less_shift, L|exact H].
Qed.

(** The module orders in use compare m·e_i by: a number for i, m times a weight, a number, i. *)
Definition key := (N * (monomial * (N * N)))%type.
Definition key_of (place : N -> N * monomial * N) (s : N * monomial) : key :=
  let '(major, weight, minor) := place (fst s) in (major, (snd s ⋅ weight, (minor, fst s))).
Definition shift_key (t : monomial) (k : key) : key := (fst k, (t ⋅ fst (snd k), snd (snd k))).
Definition key_lt lt : key -> key -> Prop := pair_lt N.lt (pair_lt lt (pair_lt N.lt N.lt)).
Definition key_cmp cmp : key -> key -> comparison :=
  pair_cmp N.compare (pair_cmp cmp (pair_cmp N.compare N.compare)).

Lemma key_shift place t s : key_of place (shift t s) = shift_key t (key_of place s).
Proof.
  unfold key_of, shift_key. simpl. destruct (place (fst s)) as [[]]. simpl. do 2 f_equal. monomials.
Qed.

Lemma keyed_order {lt cmp} (O : MonomialOrder lt cmp) place :
  ModuleOrder lt (fun a b => key_lt lt (key_of place a) (key_of place b))
    (fun a b => key_cmp cmp (key_of place a) (key_of place b)).
Proof.
  assert (W : WellOrder (key_lt lt) (key_cmp cmp))
    by (repeat apply pair_order; try apply N_order; apply O).
  destruct W as [C Tr W]. split; [split|..]; eauto.
  - intros a b. destruct (C (key_of place a) (key_of place b)) as [E| |]; constructor; auto.
    destruct a as [i a], b as [j b]. assert (i = j) as <-.
    { unfold key_of in E. simpl in E. destruct (place i) as [[]], (place j) as [[]]. congruence. }
    apply (f_equal (fun k => fst (snd k))) in E. unfold key_of in E. cbn [fst snd] in E.
    destruct (place i) as [[]]. cbn [fst snd] in E. f_equal. monomials.
  - apply wf_inverse_image with (f := key_of place), W.
  - intros t a b. rewrite !key_shift. unfold key_lt, pair_lt. simpl.
    intuition (auto using less_times). all: right; split; auto; right; split; auto; congruence.
  - intros i a b L. unfold key_of. simpl. destruct (place i) as [[? w]]. right. split; auto. left.
    simpl. replace (a ⋅ w) with (w ⋅ a) by monomials. replace (b ⋅ w) with (w ⋅ b) by monomials.
    apply less_times, L.
Qed.
End Monomials.

Infix "⋆" := shift (at level 41, right associativity).
