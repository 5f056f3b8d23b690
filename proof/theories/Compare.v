(** Compares monomials without a pass over the blocks: a search tree leads to the one that decides. *)
From Grobcert Require Export Order.

(** A leaf is a block with its first variable and the blocks after it. *)
Inductive blocks := From (lo : N) (rest : list block) | Split (at_variable : N) (below above : blocks).

Fixpoint leaves (order : list block) (lo : N) : list (N * blocks) :=
  match order with [] => [] | B :: rest => (lo, From lo order) :: leaves rest (lo + size B) end.

Fixpoint paired (l : list (N * blocks)) : list (N * blocks) :=
  match l with (lo, a) :: (mid, b) :: l => (lo, Split mid a b) :: paired l | _ => l end.

Fixpoint sign_in (t : blocks) (v : N) (d : sparse) : Z :=
  match t with
  | From lo rest => sign rest lo d
  | Split mid a b => if (v <? mid)%N then sign_in a v d else sign_in b v d
  end.

Section Trees.
Variables (v : N) (e : Z) (d : sparse) (s : Z).
Notation right := (fun x => (fst x <= v)%N -> sign_in (snd x) v (Cons v e d) = s).

Lemma leaves_right order : forall lo,
  ((lo <= v)%N -> sign order lo (Cons v e d) = s) -> Forall right (leaves order lo).
Proof.
  induction order as [|B order IH]; intros lo H; constructor; auto. apply IH. intro.
  rewrite <- H by lia. cbn [sign]. destruct (N.ltb_spec v (lo + size B)); [lia|auto].
Qed.

Lemma paired_right : forall l, Forall right l -> Forall right (paired l).
Proof.
  fix IH 1. intros [|[lo a] [|[mid b] l]] H; [exact H..|].
  apply Forall_cons_iff in H as [A [B H]%Forall_cons_iff].
  constructor; [|now apply IH]. clear IH. simpl in *. destruct (N.ltb_spec v mid); auto.
Qed.
End Trees.

Definition tree_of (order : list block) : blocks :=
  match Nat.iter 24 paired (leaves order 0) with [(0%N, t)] => t | _ => From 0 order end.

Lemma tree_spec order v e d : sign_in (tree_of order) v (Cons v e d) = sign order 0 (Cons v e d).
Proof.
  unfold tree_of. generalize 24%nat. intro k.
  assert (H : Forall (fun x => (fst x <= v)%N -> sign_in (snd x) v (Cons v e d) = sign order 0 (Cons v e d))
    (Nat.iter k paired (leaves order 0))) by (induction k; [now apply leaves_right|now apply paired_right]).
  destruct Nat.iter as [|[[] t] []]; auto. apply (Forall_inv H), N.le_0_l.
Qed.

Section Compare.
Context {K : Arity}.

Definition compare (order : list block) : monomial -> monomial -> comparison :=
  let t := tree_of order in fun a b =>
  match zip Z.sub (factors a) (factors b) with Nil => Eq | Cons v _ _ as d => (sign_in t v d ?= 0)%Z end.

Theorem block_order order : covers order 0 arity = true -> MonomialOrder (less order) (compare order).
Proof.
  intros [[C Trans Wf] Times]%sign_order. split; [split|]; auto. intros a b. specialize (C a b).
  unfold compare, by_sign in *. destruct zip; [now destruct order|now rewrite tree_spec].
Qed.
End Compare.
