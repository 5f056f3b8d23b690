(** The specification has content: what its claims imply for the values of polynomials. *)
From Coq Require Import QArith.
From Grobcert Require Import Modulo Order Rings.

Section Evaluation.
Context {T} {R : Ring T} {K : Arity} (x : N -> T).

Definition monomial_at : sparse -> T :=
  fix at_x l := match l with Nil => 1 | Cons v e l => N.iter (Z.to_N e) (mul (x v)) 1 * at_x l end.

(** The value of a polynomial where each variable v is [x v]. *)
Definition evaluate : poly T -> T := linear (fun m => monomial_at (factors m)).

Context {D : Domain T} {L : Laws T}.
Add Ring coefficients : (ring_laws (T := T)).

Let raised v e := N.iter (Z.to_N e) (mul (x v)) 1.

Lemma raised_add v a b : (0 <= a)%Z -> (0 <= b)%Z -> raised v (a + b) = raised v a * raised v b.
Proof.
  intros. unfold raised. rewrite Z2N.inj_add by auto. induction (Z.to_N a) using N.peano_ind; [simpl; ring|].
  rewrite N.add_succ_l, !N.iter_succ, IHn. ring.
Qed.

Let dense (e : N -> Z) := fold_right (fun v p => raised v (e v) * p) 1.

Lemma dense_add a b c l : (forall v, In v l -> c v = a v + b v /\ 0 <= a v /\ 0 <= b v)%Z ->
  dense c l = dense a l * dense b l.
Proof.
  induction l as [|v l IH]; simpl; intro H; [ring|]. destruct (H v) as (-> & ? & ?); auto.
  rewrite IH, raised_add by auto. ring.
Qed.

Lemma dense_ext a b l : (forall v, In v l -> a v = b v) -> dense a l = dense b l.
Proof. induction l; simpl; intro H; rewrite ?H, ?IHl; auto. Qed.

Lemma monomial_dense k : forall lo l, between lo (lo + N.of_nat k) l ->
  monomial_at l = dense (entry l) (range lo k).
Proof.
  induction k as [|k IH]; intros lo l B; [destruct l; simpl in *; [auto|lia]|].
  replace (lo + N.of_nat (S k))%N with (lo + 1 + N.of_nat k)%N in B by lia.
  change (monomial_at l = raised lo (entry l lo) * dense (entry l) (range (lo + 1) k)).
  assert (Skip : between (lo + 1) (lo + 1 + N.of_nat k) l -> monomial_at l =
    raised lo (entry l lo) * dense (entry l) (range (lo + 1) k)).
  { intro B'. rewrite <- IH, (entry_outside lo B') by (auto; lia). unfold raised. simpl. ring. }
  destruct l as [|v e l]; [now apply Skip|]. destruct B as (? & ? & B).
  destruct (N.eq_dec v lo) as [->|]; [clear Skip|apply Skip; simpl; intuition lia].
  rewrite (dense_ext _ (entry l)), <- IH; auto; [simpl; now rewrite N.eqb_refl|].
  intros u ?%in_range. simpl. destruct (N.eqb_spec lo u); [lia|auto].
Qed.

Lemma monomial_times s t :
  monomial_at (factors (s ⋅ t)) = monomial_at (factors s) * monomial_at (factors t).
Proof.
  rewrite !(monomial_dense (N.to_nat arity) 0) by (rewrite N2Nat.id; apply factors_between).
  apply dense_add. intros v _. split; [apply exponent_times|split; apply exponent_nonneg].
Qed.

Lemma evaluate_product p q : evaluate (p ⊗ q) = evaluate p * evaluate q.
Proof.
  unfold evaluate. rewrite linear_product. induction p as [|[c s] p IH]; cbn [linear]; [ring|].
  rewrite IH, (linear_ext (fun t => monomial_at (factors (s ⋅ t)))
    (fun t => monomial_at (factors s) * monomial_at (factors t) + 0)), linear_sum, (linear_null (fun _ => 0));
    auto; [ring|]. intro. rewrite monomial_times. ring.
Qed.

Lemma evaluate_constant c : evaluate (constant c) = c.
Proof. unfold evaluate. simpl. ring. Qed.

Lemma evaluate_power p e : evaluate (power p e) = N.iter e (mul (evaluate p)) 1.
Proof.
  unfold power. induction e using N.peano_ind; [apply evaluate_constant|].
  now rewrite !N.iter_succ, evaluate_product, IHe.
Qed.

(** A member vanishes wherever the generators do, modulo n if there is one. *)
Theorem member_vanishes F f : member F f -> Forall (fun g => evaluate g ≡ 0) F -> evaluate f ≡ 0.
Proof.
  intros M G. revert M. apply (member_least F (fun p => evaluate p ≡ 0)).
  - split; [now apply congruent_refl|]. intros q a b p [k A] [l B] E. exists (evaluate q * k + l).
    transitivity (evaluate (q ⊗ a) + evaluate b); [|rewrite evaluate_product, A, B; ring].
    unfold evaluate. rewrite <- linear_plus. now apply linear_identical.
  - intros g [I|I]%in_app_or; [revert g I; now apply Forall_forall|]. exists 1. unfold n.
    destruct modulus; [destruct I as [<-|[]]; rewrite evaluate_constant; ring|easy].
Qed.
End Evaluation.

(** The same for a statement, with the values written out so that [cbn] can unfold them. *)
Section Implication.
Context {T} (R : Ring T) (x : N -> T).

Fixpoint literal_at (l : literal) : T :=
  match l with [] => 0 | (c, m) :: l => embed c * monomial_at x m + literal_at l end.

Definition in_range_of (k : N) : literal -> bool := all (fun t => valid 0 k (snd t)).

Lemma evaluate_read {K : Arity} l : in_range_of K l = true -> evaluate x (read l) = literal_at l.
Proof.
  unfold evaluate. induction l as [|[c m] l IH]; auto. intros [V E%IH]%both. simpl in *.
  rewrite E. unfold monomial_of. now destruct bool_dec.
Qed.

Theorem equations_imply {D} (L : @Laws T R D) s c f e cofactors : holds_over R s ->
  In (IsMember c f e cofactors) (assertions s) ->
  all (in_range_of (variable_count (about s))) (f :: generators (about s)) = true ->
  Forall (fun g => literal_at g ≡ 0) (generators (about s)) ->
  embed (or_one c) * N.iter e (mul (literal_at f)) 1 ≡ 0.
Proof.
  intros H I V G. rewrite all_spec in V. set (K := variable_count (about s) : Arity).
  apply (proj1 (Forall_forall _ _) H) in I as [M _]. apply (member_vanishes (K := K) x) in M.
  - rewrite (evaluate_product x (L := L)), (evaluate_constant x (L := L)), (evaluate_power x (L := L)),
      evaluate_read in M; auto with datatypes.
  - rewrite Forall_forall in G. apply Forall_map, Forall_forall. intros g I. rewrite evaluate_read; auto with datatypes.
Qed.
End Implication.
