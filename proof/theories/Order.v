(** The orders of the specification are monomial orders, and [by_sign] decides them. *)
From Coq Require Import Wellfounded.
From Grobcert Require Export Spec WellOrder Table.
Local Open Scope Z_scope.

Lemma degree_add w lo hi (a b c : N -> Z) : (forall v, (lo <= v < hi)%N -> c v = a v + b v) ->
  degree w lo hi c = degree w lo hi a + degree w lo hi b.
Proof.
  intro H. unfold degree.
  assert (E : forall v, In v (range lo (N.to_nat (hi - lo))) -> c v = a v + b v)
    by (intros v I; apply in_range in I; apply H; lia).
  induction (range _ _); simpl in *; auto. rewrite IHl, E by auto. ring.
Qed.

Lemma degree_agree w lo hi a b : agree lo hi a b -> degree w lo hi a = degree w lo hi b.
Proof.
  intro H. pose proof (degree_add w lo hi (fun _ => 0) (fun _ => 0) (fun _ => 0) (fun _ _ => eq_refl)).
  rewrite (degree_add w lo hi (fun _ => 0) b a H). lia.
Qed.

Lemma degree_bound w lo hi a : (forall v, 0 < w v) -> (forall v, 0 <= a v) ->
  0 <= degree w lo hi a /\ forall v, (lo <= v < hi)%N -> a v <= degree w lo hi a.
Proof.
  intros W A. unfold degree.
  assert (H : forall l, let d := fold_right (fun v sum => w v * a v + sum) 0 l in
    0 <= d /\ forall v, In v l -> a v <= d).
  { induction l as [|u l [P B]]; simpl; [easy|]. specialize (W u). specialize (A u).
    split; [nia|]. intros v [<-|I]; [|apply B in I]; nia. }
  split; [|intros v ?]; apply H. apply in_range. lia.
Qed.

(** What an order on some of the variables has to do with addition and with itself. *)
Record additive lo hi (R : (N -> Z) -> (N -> Z) -> Prop) : Prop := {
  by_difference : forall a b c d, R a b ->
    (forall v, (lo <= v < hi)%N -> a v - b v = c v - d v) -> R c d;
  transitive : forall a b c, R a b -> R b c -> R a c }.

Ltac at_variable v :=
  repeat match goal with
  | H : agree _ _ _ _ |- _ => specialize (H v)
  | H : forall _ : N, _ |- _ => specialize (H v)
  end; lia.
Ltac witness v := exists v; repeat split; try at_variable v; let u := fresh in intros u ?; at_variable u.

Lemma lex_additive lo hi : additive lo hi (lex lo hi).
Proof.
  split; [intros a b c d (v & ? & ? & ?) ?; witness v|].
  intros a b c (u & ? & ? & ?) (v & ? & ? & ?).
  destruct (N.lt_total u v) as [?|[->|?]]; [witness u|witness v..].
Qed.

Lemma revlex_additive lo hi : additive lo hi (revlex lo hi).
Proof.
  split; [intros a b c d (v & ? & ? & ?) ?; witness v|].
  intros a b c (u & ? & ? & ?) (v & ? & ? & ?).
  destruct (N.lt_total u v) as [?|[->|?]]; [witness v..|witness u].
Qed.

Lemma graded_additive w tie lo hi : additive lo hi (tie lo hi) -> additive lo hi (graded w tie lo hi).
Proof.
  intros [D Tr]. unfold graded. split.
  - intros a b c d H E.
    rewrite (degree_add w lo hi (fun v => a v - b v) b a) in H by lia.
    rewrite (degree_add w lo hi (fun v => a v - b v) d c) by (intro v; at_variable v).
    destruct H as [?|[? ?]]; [lia|right; split; [lia|eauto]].
  - intros a b c [?|[? ?]] [?|[? ?]]; try lia. right. split; [lia|eauto].
Qed.

Lemma block_additive B lo hi : additive lo hi (less_in B lo hi).
Proof. destruct B; simpl; auto using graded_additive, lex_additive, revlex_additive. Qed.

Lemma less_difference order : forall lo a b c d, less_from order lo a b ->
  (forall v, a v - b v = c v - d v) -> less_from order lo c d.
Proof.
  induction order as [|B order IH]; simpl; auto. intros lo a b c d [H|[A H]] E.
  - left. eapply by_difference; eauto using block_additive.
  - right. split; eauto. clear IH. intros v ?. at_variable v.
Qed.

Lemma less_from_trans order a b c : forall lo,
  less_from order lo a b -> less_from order lo b c -> less_from order lo a c.
Proof.
  induction order as [|B order IH]; simpl; auto. intro lo.
  destruct (block_additive B lo (lo + size B)) as [D Tr].
  intros [H|[A H]] [H'|[A' H']]; [eauto|left; apply (D _ _ _ _ H)|left; apply (D _ _ _ _ H')|].
  3: right; split; eauto. all: clear IH; intros v ?; at_variable v.
Qed.

Lemma lex_wf {A} (f : A -> N -> Z) lo hi :
  well_founded (fun a b => (forall v, (lo <= v < hi)%N -> 0 <= f a v) /\ lex lo hi (f a) (f b)).
Proof.
  remember (N.to_nat (hi - lo)) as count eqn:E. revert lo E. induction count as [|k IH]; intros lo E.
  - intro a. constructor. intros b (_ & v & ? & _). lia.
  - eapply wf_incl; [|apply (then_wf (fun a b => 0 <= f a lo < f b lo) (fun a b => f a lo = f b lo) _
      (wf_inverse_image _ _ _ (fun a => f a lo) (Z.lt_wf 0)) (IH (lo + 1)%N ltac:(lia))); intros; lia].
    clear IH. intros a b (P & v & ? & ? & ?). destruct (N.eq_dec v lo) as [->|]; [left; at_variable lo|].
    right. split; [at_variable lo|]. split; [intros u ?; at_variable u|witness v].
Qed.

Definition positive_block (B : block) : bool :=
  match B with Weights w => forallb (Z.ltb 0) w | _ => true end.

(** The blocks cover exactly the variables from [lo] up to [hi], and weights are positive. *)
Fixpoint covers (order : list block) (lo hi : N) : bool :=
  match order with
  | [] => (lo =? hi)%N
  | B :: rest => positive_block B && covers rest (lo + size B) hi
  end.

Fixpoint weigh (w : N -> Z) (hi : N) (d : sparse) : Z :=
  match d with Cons v e d => if (v <? hi)%N then w v * e + weigh w hi d else 0 | Nil => 0 end.

Fixpoint last_entry (hi : N) (e : Z) (d : sparse) : Z :=
  match d with Cons v x d => if (v <? hi)%N then last_entry hi x d else e | Nil => e end.

Definition unless_zero (a b : Z) := if a =? 0 then b else a.

(** A number with the sign that a difference of exponents has in the order. *)
Fixpoint sign (order : list block) (lo : N) (d : sparse) : Z :=
  match d, order with
  | Cons v e rest, B :: order => let hi := (lo + size B)%N in
    if (v <? hi)%N then
      match B with
      | Lex _ => e
      | Deglex _ => unless_zero (weigh (fun _ => 1) hi d) e
      | Grevlex _ => unless_zero (weigh (fun _ => 1) hi d) (- last_entry hi e rest)
      | Weights w =>
        unless_zero (weigh (fun v => nth (N.to_nat (v - lo)) w 1) hi d)
          (unless_zero (weigh (fun _ => 1) hi d) (- last_entry hi e rest))
      end
    else sign order hi d
  | _, _ => 0
  end.

Lemma weigh_spec w k hi d lo : between lo k d -> weigh w hi d = degree w lo hi (entry d).
Proof.
  remember (N.to_nat (hi - lo)) as count eqn:E. revert lo d E.
  induction count as [|c IH]; intros lo d E B; unfold degree; rewrite <- E; simpl.
  - destruct d; simpl in *; auto. destruct (N.ltb_spec v hi); lia.
  - assert (E' : c = N.to_nat (hi - (lo + 1))) by lia. rewrite E'.
    fold (degree w (lo + 1) hi (entry d)). destruct d as [|v e d]; [rewrite <- IH; simpl; auto; lia|].
    destruct B as (? & ? & B). destruct (N.eq_dec v lo) as [->|].
    + rewrite (degree_agree _ _ _ _ (entry d)), <- IH by (auto; intros u ?; entries).
      simpl. rewrite N.eqb_refl. destruct (N.ltb_spec lo hi); lia.
    + rewrite <- IH by (simpl; intuition lia). clear IH. entries.
Qed.

Lemma last_entry_spec k hi d : forall v e, between (v + 1) k d -> e <> 0 -> (v < hi)%N ->
  exists u, (v <= u < hi)%N /\ last_entry hi e d <> 0 /\ entry (Cons v e d) u = last_entry hi e d /\
    forall x, (u < x < hi)%N -> entry (Cons v e d) x = 0.
Proof.
  induction d as [|v' e' d IH]; intros v e B ? ?.
  - exists v. repeat split; intros; entries.
  - destruct B as (? & ? & B). cbn [last_entry]. destruct (N.ltb_spec v' hi).
    + destruct (IH v' e') as (u & ? & ? & ? & Z); auto. clear IH. exists u.
      repeat split; try (intros x ?; specialize (Z x)); try lia; [clear Z|]; entries.
    + clear IH. exists v. repeat split; intros; entries.
Qed.

Definition decides (s : Z) (R : (N -> Z) -> (N -> Z) -> Prop) a b := s < 0 /\ R a b \/ 0 < s /\ R b a.

Lemma sign_spec k a b v e d : (forall u, entry (Cons v e d) u = a u - b u) ->
  forall order lo, covers order lo k = true -> between lo k (Cons v e d) ->
  decides (sign order lo (Cons v e d)) (less_from order lo) a b.
Proof.
  intro E. induction order as [|B order IH]; intros lo C W; pose proof W as (? & ? & W').
  { apply N.eqb_eq in C. lia. }
  apply andb_prop in C as [_ C]. cbn [sign less_from]. set (hi := (lo + size B)%N) in *.
  assert (A : agree lo v a b /\ agree lo v b a) by (clear IH; split; intros u ?; specialize (E u); entries).
  destruct (N.ltb_spec v hi).
  2: { destruct (IH hi C) as [[]|[]]; [simpl; intuition lia|left|right];
       (split; [|right; split]); auto; intros u ?; apply A; lia. }
  clear IH. assert (L : decides e (lex lo hi) a b).
  { specialize (E v). simpl in E. rewrite N.eqb_refl in E.
    destruct (Z.lt_total e 0); [left|right]; (split; [lia|]); exists v; intuition lia. }
  assert (V : decides (- last_entry hi e d) (revlex lo hi) a b).
  { destruct (last_entry_spec k hi d v e) as (u & ? & ? & U & Z); auto. rewrite E in U.
    destruct (Z.lt_total 0 (last_entry hi e d)); [left|right]; (split; [lia|]); exists u;
      repeat split; try lia; intros x ?; specialize (Z x); rewrite E in Z; lia. }
  assert (G : forall w s tie, decides s (tie lo hi) a b ->
    decides (unless_zero (weigh w hi (Cons v e d)) s) (graded w tie lo hi) a b).
  { intros w s tie. rewrite (weigh_spec _ _ _ _ _ W). unfold decides, graded, unless_zero.
    rewrite (degree_add w lo hi (entry (Cons v e d)) b a) by (intros; rewrite E; lia).
    destruct (Z.eqb_spec (degree w lo hi (entry (Cons v e d))) 0) as [->|]; [|lia].
    simpl. tauto. }
  assert (F : forall s, decides s (less_in B lo hi) a b ->
    decides s (less_from (B :: order) lo) a b) by (unfold decides; simpl; tauto).
  apply F. destruct B; cbn [less_in]; auto.
Qed.

Section Orders.
Context {K : Arity}.

Definition by_sign (order : list block) (a b : monomial) : comparison :=
  sign order 0 (zip Z.sub (factors a) (factors b)) ?= 0.

Lemma block_wf B lo hi : positive_block B = true ->
  well_founded (fun a b : monomial => less_in B lo hi (exponent a) (exponent b)).
Proof.
  assert (L : well_founded (fun a b : monomial => lex lo hi (exponent a) (exponent b))).
  { eapply wf_incl; [|apply (lex_wf exponent lo hi)]. split; auto using exponent_nonneg. }
  assert (G : forall w tie, (forall v, 0 < w v) -> let d m := degree w lo hi (exponent m) in
    well_founded (fun a b => d a = d b /\ tie lo hi (exponent a) (exponent b)) ->
    well_founded (fun a b => graded w tie lo hi (exponent a) (exponent b))).
  { intros w tie P d W. eapply wf_incl; [|apply (then_wf (fun a b => 0 <= d a < d b)
      (fun a b => d a = d b) _ (wf_inverse_image _ _ _ d (Z.lt_wf 0)) W); intros; lia].
    intros a b [?|?]; [left|tauto]. split; auto. apply degree_bound; auto using exponent_nonneg. }
  assert (V : forall w, (forall v, 0 < w v) ->
    well_founded (fun a b => graded w revlex lo hi (exponent a) (exponent b))).
  { intros w P. apply G; auto. eapply wf_incl;
      [|apply (lex_wf (fun m v => degree w lo hi (exponent m) - exponent m (lo + hi - 1 - v)) lo hi)].
    intros a b (E & v & ? & ? & A). split.
    - intros u ?. apply Zle_minus_le_0, degree_bound; auto using exponent_nonneg. lia.
    - exists (lo + hi - 1 - v)%N. replace (lo + hi - 1 - (lo + hi - 1 - v))%N with v by lia.
      repeat split; try lia. intros u ?. rewrite A; lia. }
  intro P. destruct B; simpl; auto.
  - apply G; [lia|]. eapply wf_incl; [|exact L]. intros a b []; auto.
  - apply V. lia.
  - apply G; [|eapply wf_incl; [|apply (V (fun _ => 1)); lia]; intros a b []; auto].
    intro v. destruct (nth_in_or_default (N.to_nat (v - lo)) w 1) as [I| ->]; [|lia].
    apply Z.ltb_lt. revert I. apply forallb_forall, P.
Qed.

Lemma sign_order order : covers order 0 arity = true -> MonomialOrder (less order) (by_sign order).
Proof.
  intro C. unfold less. split; [split|].
  - intros a b. unfold by_sign.
    destruct (zip_spec Z.sub _ eq_refl _ _ _ (factors_between a) (factors_between b)) as [W E].
    destruct (zip _ _ _) as [|v e d].
    + replace (sign order 0 Nil) with 0 by (destruct order; auto).
      constructor. apply monomial_ext. intro v. specialize (E v). unfold exponent. simpl in E. lia.
    + pose proof (sign_spec _ _ _ _ _ _ E _ _ C W) as D.
      destruct (Z.compare_spec (sign order 0 (Cons v e d)) 0); constructor;
        destruct D as [[]|[]]; auto; lia.
  - intros a b c. apply less_from_trans.
  - revert C. generalize 0%N. induction order as [|B order IH]; intros lo C; [now constructor|].
    apply andb_prop in C as [P C]. simpl. apply then_wf; auto using block_wf; clear IH.
    + easy.
    + intros a b c ? ? v ?. at_variable v.
    + intros a b c H ?. apply (by_difference _ _ _ (block_additive _ _ _) _ _ _ _ H).
      intros v ?. at_variable v.
  - intros t a b H. apply (less_difference _ _ _ _ _ _ H). intro. rewrite !exponent_times. lia.
Qed.
End Orders.
