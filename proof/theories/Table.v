(** Loops, tables and indexes. *)
From Coq Require Import FMapPositive.
From Grobcert Require Import Monomial Spec.
Local Open Scope N_scope.

(** Takes up to 2^depth steps. *)
Fixpoint iterate {S A} (depth : nat) (step : S -> S + A) (s : S) : S + A :=
  match depth with
  | O => step s
  | S depth => match iterate depth step s with inl s => iterate depth step s | done => done end
  end.

(** No machine reaches the bound. *)
Definition loop {S A} (step : S -> S + A) (exhausted : A) (s : S) : A :=
  match iterate 80 step s with inl _ => exhausted | inr a => a end.

Lemma loop_true {S} (P : S -> Prop) step :
  (forall s, match step s with inl s' => P s' -> P s | inr b => b = true -> P s end) ->
  forall s, loop step false s = true -> P s.
Proof.
  intros H s. unfold loop. generalize 80%nat. intro depth.
  assert (I : match iterate depth step s with inl s' => P s' -> P s | inr b => b = true -> P s end).
  { revert s. induction depth as [|d IH]; simpl; auto. intro s. pose proof (IH s).
    destruct (iterate d step s) as [s'|]; auto. specialize (IH s'). destruct (iterate d step s'); auto. }
  now destruct iterate.
Qed.

Fixpoint all {A} (test : A -> bool) (l : list A) : bool :=
  match l with [] => true | a :: l => test a &&& all test l end.

Lemma all_spec {A} (test : A -> bool) l : all test l = true <-> forall a, In a l -> test a = true.
Proof. rewrite <- forallb_forall. induction l as [|a l]; simpl; [|destruct (test a)]; easy. Qed.

Fixpoint all2 {A B} (test : A -> B -> bool) (l : list A) (l' : list B) : bool :=
  match l, l' with [], [] => true | a :: l, b :: l' => test a b &&& all2 test l l' | _, _ => false end.

Lemma all2_spec {A B} (test : A -> B -> bool) (P : A -> B -> Prop) l :
  (forall a b, test a b = true -> P a b) -> forall l', all2 test l l' = true -> Forall2 P l l'.
Proof. intro H. induction l; intros []; simpl; try easy. intros []%both. auto. Qed.

Definition count {A} (l : list A) : N := fold_left (fun k _ => k + 1) l 0.

Lemma count_length {A} (l : list A) : count l = N.of_nat (length l).
Proof.
  unfold count. rewrite <- (N.add_0_l (N.of_nat _)). generalize 0.
  induction l; intro k; cbn [fold_left length]; rewrite ?IHl; lia.
Qed.

Fixpoint shorter {A B} (l : list A) (l' : list B) : bool :=
  match l, l' with _, [] => false | [], _ => true | _ :: l, _ :: l' => shorter l l' end.

Fixpoint number {A} (from : N) (l : list A) : list (N * A) :=
  match l with [] => [] | a :: l => (from, a) :: number (from + 1) l end.

Lemma number_fst {A} (l : list A) : forall k, map fst (number k l) = range k (length l).
Proof. induction l; simpl; congruence. Qed.

Lemma number_snd {A} (l : list A) : forall k, map snd (number k l) = l.
Proof. induction l; simpl; congruence. Qed.

Lemma number_app {A} (l l' : list A) : forall k,
  number k (l ++ l') = number k l ++ number (k + N.of_nat (length l)) l'.
Proof.
  induction l; intro k; cbn [app number length]; [now rewrite N.add_0_r|]. rewrite IHl. do 3 f_equal. lia.
Qed.

Lemma number_map {A B} (f : A -> B) l : forall k,
  number k (map f l) = map (fun x => (fst x, f (snd x))) (number k l).
Proof. induction l; simpl; congruence. Qed.

Lemma number_nth {A} (l : list A) d r a : forall k, In (r, a) (number k l) ->
  k <= r < k + N.of_nat (length l) /\ nth (N.to_nat (r - k)) l d = a.
Proof.
  induction l as [|b l IH]; intros k I; [easy|]. cbn [length]. destruct I as [[= -> ->]|[? <-]%IH].
  - rewrite N.sub_diag. split; [lia|auto].
  - split; [lia|]. now replace (N.to_nat (r - k)) with (S (N.to_nat (r - (k + 1)))) by lia.
Qed.

Lemma in_range v k : forall lo, In v (range lo k) <-> lo <= v < lo + N.of_nat k.
Proof. induction k; intro lo; cbn [range In]; rewrite ?IHk; lia. Qed.

Lemma range_length k : forall lo, length (range lo k) = k.
Proof. induction k; simpl; auto. Qed.

Lemma range_distinct k : forall lo, NoDup (range lo k).
Proof. induction k; constructor; auto. rewrite in_range. lia. Qed.

Lemma nth_range {A} (f : N -> A) d k : forall lo i, (i < k)%nat ->
  nth i (map f (range lo k)) d = f (lo + N.of_nat i).
Proof. induction k; intros lo [|i] ?; cbn [range map nth]; rewrite ?IHk; try f_equal; lia. Qed.

Definition get {A} (default : A) (t : PositiveMap.t A) (r : N) : A :=
  match PositiveMap.find (N.succ_pos r) t with Some a => a | None => default end.
Definition set {A} (r : N) (a : A) := PositiveMap.add (N.succ_pos r) a.

Lemma get_empty {A} (d : A) r : get d (PositiveMap.empty A) r = d.
Proof. unfold get. now rewrite PositiveMap.gempty. Qed.

Lemma get_set {A} (d a : A) t r r' : get d (set r a t) r' = if r' =? r then a else get d t r'.
Proof.
  unfold get, set. destruct (N.eqb_spec r' r) as [->|]; [now rewrite PositiveMap.gss|].
  rewrite PositiveMap.gso; auto. intros E%(f_equal N.pos). rewrite !N.succ_pos_spec in E. lia.
Qed.

(** A table with an entry for each item, which is computed from the earlier entries. *)
Definition tabulate {A B} (default : A) (make : (N -> A) -> N -> B -> A) (items : list B) :=
  snd (fold_left (fun '(r, t) b => (r + 1, set r (make (get default t) r b) t)) items
    (0, PositiveMap.empty A)).

Lemma tabulate_spec {A B} (P : N -> A -> Prop) d make (items : list B) :
  (forall r, N.of_nat (length items) <= r -> P r d) ->
  (forall look r b, In (r, b) (number 0 items) -> (forall r', r' < r -> P r' (look r')) ->
    P r (make look r b)) ->
  forall r, P r (get d (tabulate d make items) r).
Proof.
  intros Beyond Step. unfold tabulate.
  set (step := fun '(r, t) b => (r + 1, set r (make (get d t) r b) t)).
  assert (H : let s := fold_left step items (0, PositiveMap.empty A) in
    fst s = N.of_nat (length items) /\
    forall r, if r <? fst s then P r (get d (snd s) r) else get d (snd s) r = d).
  { clear Beyond. induction items as [|b l IH] using rev_ind; cbn zeta.
    - split; auto. intro r. simpl. destruct (N.ltb_spec r 0); [lia|apply get_empty].
    - rewrite number_app in Step. rewrite fold_left_app, app_length.
      destruct IH as [E IH]; [auto with datatypes|]. destruct (fold_left step l _) as [k t].
      simpl in *. split; [lia|]. intro r. rewrite get_set. destruct (N.eqb_spec r k) as [->|].
      + destruct (N.ltb_spec k (k + 1)); [|lia]. apply Step; [subst; auto with datatypes|].
        intros r Lt%N.ltb_lt. specialize (IH r). now rewrite Lt in IH.
      + specialize (IH r). destruct (N.ltb_spec r k), (N.ltb_spec r (k + 1)); auto; lia. }
  intro r. destruct H as [E H]. specialize (H r). rewrite E in H.
  destruct (N.ltb_spec r (N.of_nat (length items))); [|rewrite H]; auto.
Qed.

(** Files each item under each of its keys. The items of a file stay in their sequence. *)
Definition index {A} (keys : A -> list N) (items : list A) : PositiveMap.t (list A) :=
  fold_left (fun t a => fold_left (fun t k => set k (a :: get [] t k) t) (keys a) t)
    (rev_append items []) (PositiveMap.empty _).

Lemma index_spec {A} (keys : A -> list N) items k a :
  In a (get [] (index keys items) k) <-> In a items /\ In k (keys a).
Proof.
  unfold index. rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
  induction items as [|b l IH]; simpl; [rewrite get_empty; simpl; tauto|].
  assert (H : forall ks t, In a (get [] (fold_left (fun t k => set k (b :: get [] t k) t) ks t) k) <->
    b = a /\ In k ks \/ In a (get [] t k)).
  { induction ks as [|j ks IHk]; intro t; simpl; [tauto|]. rewrite IHk, get_set.
    destruct (N.eqb_spec k j); simpl; subst; intuition congruence. }
  rewrite H, IH. intuition congruence.
Qed.

Definition set_of (l : list N) := index (fun r => [r]) l.
Definition has (s : PositiveMap.t (list N)) (r : N) : bool := shorter (A := N) [] (get [] s r).

Lemma has_spec l r : has (set_of l) r = true <-> In r l.
Proof.
  pose proof (index_spec (fun r => [r]) l r) as H. unfold has, set_of.
  destruct (get _ _ _) as [|a ?]; simpl in *; split; try easy.
  - intro. destruct (H r). tauto.
  - intros _. destruct (proj1 (H a)) as [? [<-|[]]]; auto.
Qed.

Fixpoint distinct_from (seen : PositiveMap.t bool) (l : list N) : bool :=
  match l with [] => true | r :: l => negb (get false seen r) &&& distinct_from (set r true seen) l end.
Definition distinct := distinct_from (PositiveMap.empty bool).

Lemma distinct_spec l : distinct l = true -> NoDup l.
Proof.
  assert (H : forall t, distinct_from t l = true -> NoDup l /\ forall r, In r l -> get false t r = false).
  2: apply H.
  induction l as [|r l IH]; simpl; intro t; [split; [constructor|easy]|].
  intros [N%negb_true_iff [? H]%IH]%both. split.
  - constructor; auto. intros I%H. now rewrite get_set, N.eqb_refl in I.
  - intros x [<-|I%H]; auto. rewrite get_set in I. now destruct (x =? r).
Qed.

Notation table := PositiveMap.t.
