(** Replays the steps, for the values of the rows or for one coordinate of their vectors. *)
From Grobcert Require Export Modulo.

Definition operands (s : step) : list N := match s with Sum l => map fst l | Koszul a b => [a; b] end.

Section Rows.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity}.
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).
Variables (F : list (poly T)) (steps : list step).
Notation first := (first_rows F).
Notation row := (row F steps).

(** What makes each row. *)
Definition sources : list (poly T + step) := map inl first ++ map inr steps.

Definition steps_ordered : bool :=
  all (fun '(r, s) => all (fun a => (a <? r)%N) (operands s)) (number (count first) steps).

Definition replay : table (poly T) := tabulate [] (fun look _ source =>
  match source with
  | inl f => collect f
  | inr (Sum l) => products l (fun '(r, q) => (load q, look r))
  | inr (Koszul _ _) => []
  end) sources.

(** A step as a sum of multiples of rows. *)
Definition summands (values : N -> poly T) (s : step) : list (N * poly T) :=
  match s with
  | Sum l => map (fun '(r, q) => (r, load q)) l
  | Koszul a b => [(a, values b); (b, negate (values a))]
  end.

Definition coordinate (values : N -> poly T) (i : N) : table (poly T) := tabulate [] (fun look r source =>
  match source with
  | inl _ => unit_vector r i
  | inr s => shrunk (products (summands values s) (fun '(r, q) => (q, look r)))
  end) sources.

Lemma summands_operands values s r q : In (r, q) (summands values s) -> In r (operands s).
Proof.
  destruct s; simpl; [|intuition congruence].
  intros ([] & [= <- _] & I)%in_map_iff. apply (in_map fst _ _ I).
Qed.

Lemma rows_grow ss : forall rows,
  let final := fold_left (fun rows s => rows ++ [step_vector F (row_in rows) s]) ss rows in
  length final = (length rows + length ss)%nat /\
  (forall r, (r < N.of_nat (length rows))%N -> row_in final r = row_in rows r) /\
  forall r s i, In (r, s) (number (N.of_nat (length rows)) ss) ->
    (forall a, In a (operands s) -> (a < r)%N) -> row_in final r i == step_vector F (row_in final) s i.
Proof.
  induction ss as [|s ss IH]; intro rows; cbn [fold_left length number]; [now repeat split|].
  specialize (IH (rows ++ [step_vector F (row_in rows) s])). cbn zeta in *.
  set (final := fold_left _ ss _) in *. rewrite app_length in IH. destruct IH as (Len & Old & New).
  cbn [length] in *.
  assert (Same : forall r, (r < N.of_nat (length rows))%N -> row_in final r = row_in rows r)
    by (intros; rewrite Old by lia; apply app_nth1; lia).
  split; [lia|split; auto]. intros r s' i [[= <- <-]|I] Lt.
  - rewrite Old by lia. unfold row_in at 1. rewrite Nat2N.id, nth_middle. destruct s; simpl in *.
    + apply sum_ext. intros [r q] I%(in_map fst). now rewrite Same by auto.
    + now rewrite !Same by auto.
  - apply New; auto. now rewrite Nat2N.inj_add.
Qed.

Lemma units_length : length (map (unit_vector (T := T)) (range 0 (length first))) = length first.
Proof. now rewrite map_length, range_length. Qed.

Lemma first_row r : In r (range 0 (length first)) -> row r = unit_vector r.
Proof.
  intros ?%in_range. unfold Spec.row. rewrite (proj1 (proj2 (rows_grow _ _))) by (rewrite units_length; lia).
  unfold row_in. rewrite nth_range by lia. f_equal. lia.
Qed.

Lemma no_row r : (N.of_nat (length sources) <= r)%N -> row r = null.
Proof.
  unfold sources. rewrite app_length, !map_length. intro. apply nth_overflow.
  rewrite (proj1 (rows_grow _ _)), units_length. lia.
Qed.

Hypothesis ordered : steps_ordered = true.

Lemma source_spec r source : In (r, source) (number 0 sources) ->
  match source with
  | inl f => In r (range 0 (length first)) /\ vector_of first r = f
  | inr s => (forall a, In a (operands s) -> (a < r)%N) /\ forall i, row r i == step_vector F row s i
  end.
Proof.
  unfold sources. rewrite number_app, !number_map, map_length, N.add_0_l.
  intros [([] & [= <- <-] & I)%in_map_iff|([k s] & [= <- <-] & I)%in_map_iff]%in_app_or.
  - apply (number_nth _ []) in I as [? E]. rewrite N.sub_0_r in E. now rewrite in_range.
  - assert (Lt : forall a, In a (operands s) -> (a < k)%N).
    { intros a A. apply N.ltb_lt. revert a A. apply all_spec. rewrite <- count_length in I.
      exact (proj1 (all_spec _ _) ordered _ I). }
    split; auto. intro i. apply rows_grow; auto. now rewrite units_length.
Qed.

Lemma dot_sum {A} (l : list A) w (q : A -> poly T) (v : A -> vector T) :
  (forall i, w i == sum l (fun a => q a ⊗ v a i)) ->
  dot w first == sum l (fun a => q a ⊗ dot (v a) first).
Proof.
  revert w. induction l as [|a l IH]; intros w E.
  - apply sum_null. intros i _. now rewrite E.
  - rewrite sum_cons, <- (IH (fun i => sum l (fun a => q a ⊗ v a i))) by reflexivity.
    etransitivity; [|apply value_axpy]. apply value_ext. intros i _. apply E.
Qed.

Theorem replay_spec r : get [] replay r == dot (row r) first.
Proof.
  revert r. apply (tabulate_spec (fun r p => p == dot (row r) first)).
  { intros r ->%no_row. symmetry. apply value_null. }
  intros look r [f|s] [A B]%source_spec IH.
  - rewrite first_row, collect_spec, <- B by auto. symmetry.
    apply value_unit; auto using range_distinct.
  - destruct s as [l|a b].
    + rewrite products_spec, (dot_sum l _ (fun x => read (snd x)) (fun x => row (fst x))).
      * apply sum_ext. intros [k q] I%(in_map fst). simpl. now rewrite load_spec, IH by auto.
      * intro i. rewrite B. apply sum_ext. now intros [].
    + rewrite (dot_sum [(dot (row b) first, a); (negate (dot (row a) first), b)] _ fst
        (fun x => row (snd x))); [|intro i; rewrite B]; rewrite !sum_cons, sum_nil; simpl; ring.
Qed.

Notation values := (get [] replay).

Lemma row_summands r s i : In (r, inr s) (number 0 sources) ->
  row r i == sum (summands values s) (fun x => snd x ⊗ row (fst x) i).
Proof.
  intros [_ ->]%source_spec. destruct s; simpl.
  - rewrite sum_map. apply sum_ext. intros [] _. simpl. now rewrite load_spec.
  - rewrite !sum_cons, sum_nil. simpl. rewrite !replay_spec. ring.
Qed.

Lemma value_summands r s : In (r, inr s) (number 0 sources) ->
  values r == sum (summands values s) (fun x => snd x ⊗ values (fst x)).
Proof.
  intro I. rewrite replay_spec, (dot_sum _ _ _ _ (fun i => row_summands r s i I)).
  apply sum_ext. intros. now rewrite replay_spec.
Qed.

Lemma value_member r : member F (values r).
Proof. exists (row r). rewrite replay_spec. apply dot_first_equal. Qed.

Theorem coordinate_spec i r : get [] (coordinate values i) r ≈ row r i.
Proof.
  revert r. apply (tabulate_spec (fun r p => p ≈ row r i)); [now intros r ->%no_row|].
  intros look r [f|s] I IH; destruct (source_spec _ _ I) as [A _]; [now rewrite first_row|].
  rewrite shrunk_spec, products_spec, (row_summands _ _ _ I). apply sum_equal.
  intros [k q] ?%summands_operands. simpl. now rewrite IH by auto.
Qed.
End Rows.
