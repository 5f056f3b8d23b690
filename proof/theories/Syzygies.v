(** The claim that rows are syzygies, are the stated vectors, and generate all syzygies. *)
From Coq Require Import Permutation.
From Grobcert Require Export Evidence Compare.

Section Syzygies.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity}.
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).
Variables (F : list (poly T)) (steps : list step).
Notation first := (first_rows F).
Notation places := (range 0 (length F)).
Notation row := (row F steps).

(** For each two generators, a claimed row is a Koszul step on them. *)
Definition koszul_claimed (claimed : N -> bool) : bool :=
  let pairs := flat_map (fun '(r, source) =>
    match source with inr (Koszul a b) => if claimed r then [(a, b); (b, a)] else [] | _ => [] end)
    (number 0 (sources F steps)) in
  let files := index (fun x => [fst x]) pairs in
  all (fun a => let found := has (set_of (map snd (get [] files a))) in
    all (fun b => (a =? b)%N ||| found b) places) places.

Definition generated_rows (claimed : N -> bool) (koszul : bool) : table bool :=
  tabulate false (fun look r source => claimed r |||
    match source with
    | inl _ => false
    | inr (Sum l) => all look (map fst l)
    | inr (Koszul _ _) => koszul
    end) (sources F steps).

Definition check_complete values (rows : list N) (complete : completeness) : verdict :=
  let c := own_cover complete in let claimed := has (set_of rows) in let k := count first in
  let koszul := with_koszul complete ||| koszul_claimed claimed in
  need "order" (covers (own_order complete) 0 arity) ;;
  need "roots" (all (fun r => r <? k)%N (roots c) &&& (count (roots c) =? k)%N) ;;
  check_cover (compare (own_order complete)) F steps c values [] (fun _ => Verified) ;;
  need "koszul-unclaimed" (implb (unlisted_koszul c) koszul) ;;
  need "syzygy-unclaimed" (all (get false (generated_rows claimed koszul)) (zeros c)).

(** The vectors are the rows that are not zero, written out. *)
Definition check_vectors values (rows : list N) (vectors : list (list literal)) : verdict :=
  let columns := map (fun i => get [] (coordinate F steps values i)) places in
  let written := filter (fun r => negb (all (fun column => vanishes (column r)) columns)) rows in
  need "vector-count" (count written =? count vectors)%N ;;
  need "vector" (all2 (fun r => all2 (fun column q => agrees (load q) (column r)) columns) written vectors).

Definition check_syzygies (values : N -> poly T) rows vectors complete : verdict :=
  need "syzygy" (all (fun r => vanishes (values r)) rows) ;;
  if_given complete (check_complete values rows) ;;
  if_given vectors (check_vectors values rows).

Section Combinations.
Variable V : vector T -> Prop.
Notation S := (combination F V).

Lemma combination_equal u w : S u -> (forall i, In i places -> w i ≈ u i) -> S w.
Proof. intros (l & H & E) X. exists l. split; auto. intros i I. now rewrite X, E. Qed.

Lemma combination_in v : V v -> S v.
Proof.
  exists [(constant 1, v)]. split; [now intros ? ? [[= _ <-]|[]]|]. intros. rewrite sum_cons, sum_nil.
  apply identical_equal. ring.
Qed.

Lemma combination_submodule dom : incl places dom -> submodule dom S.
Proof.
  intro Incl. split; [now exists []|]. intros q u v w (l & Hl & U) (k & Hk & W) E.
  exists (map (fun '(p, x) => (q ⊗ p, x)) l ++ k). split.
  - intros p x [([] & [= _ <-] & ?)%in_map_iff|]%in_app_or; eauto.
  - intros i I. rewrite (E i (Incl i I)), sum_app, sum_map. unfold axpy. rewrite (U i I), (W i I).
    apply identical_equal, plus_proper; [|reflexivity]. clear - L.
    induction l as [|[] l IH]; rewrite ?sum_nil, ?sum_cons, <- ?IH; ring.
Qed.

Lemma combination_null w : (forall i, In i places -> w i ≈ []) -> S w.
Proof. now exists []. Qed.

Lemma combination_sum {A} (l : list A) q (v : A -> vector T) :
  (forall a, In a l -> S (v a)) -> S (fun i => sum l (fun a => q a ⊗ v a i)).
Proof.
  induction l as [|a l IH]; intro H; [now apply combination_null|].
  apply (submodule_axpy _ (combination_submodule _ (incl_refl _)) (q a) (v a)); auto with datatypes.
Qed.
End Combinations.

Hypothesis ordered : steps_ordered F steps = true.
Notation values := (get [] (replay F steps)).
Notation koszul := (koszul (range 0 (length first)) (vector_of first)).

Lemma places_first : incl places (range 0 (length first)).
Proof. intros i I. now apply first_generator. Qed.

Lemma koszul_row r a b i : In (r, inr (Koszul a b)) (number 0 (sources F steps)) ->
  row r i == koszul (row a) (row b) i.
Proof. intros [_ ->]%source_spec; auto. unfold Koszul.koszul, axpy, null, value. simpl. unfold dot. ring. Qed.

(** The Koszul syzygies with n are zero modulo n, without their last entry. *)
Lemma koszul_all V : (forall a b, In a places -> In b places -> a <> b ->
    combination F V (koszul (unit_vector a) (unit_vector b))) ->
  forall u v, combination F V (koszul u v).
Proof.
  intro H. apply koszul_generated; [apply combination_submodule, places_first|]. intros a b A B.
  assert (Last : forall j, ~ In j places -> value (range 0 (length first)) (vector_of first) (unit_vector j) ≈ [] /\
    forall i, In i places -> unit_vector (T := T) j i = []).
  { intros j N. assert (U : forall i, In i places -> unit_vector (T := T) j i = [])
      by (intros i I; unfold unit_vector; destruct (N.eqb_spec i j); congruence).
    split; auto. etransitivity; [apply (dot_first_equal F)|]. apply identical_equal, sum_null.
    intros i I. now rewrite U. }
  destruct (N.eq_dec a b) as [->|].
  { apply combination_null. intros. apply identical_equal. unfold Koszul.koszul, axpy, null. ring. }
  destruct (in_dec N.eq_dec a places) as [A'|[[h E]%equal_spec U]%Last];
    [destruct (in_dec N.eq_dec b places) as [B'|[[h E]%equal_spec U]%Last]; auto|];
    apply combination_null; intros i I; apply equal_spec; unfold Koszul.koszul, axpy, null.
  - exists (h ⊗ unit_vector a i). rewrite E, (U i I). ring.
  - exists (negate h ⊗ unit_vector b i). rewrite E, (U i I). ring.
Qed.

Lemma koszul_claimed_spec V claimed : (forall r, claimed r = true -> combination F V (row r)) ->
  koszul_claimed claimed = true -> forall u v, combination F V (koszul u v).
Proof.
  intros H All. apply koszul_all. intros a b A B N.
  apply all_spec with (a := a) in All; auto. apply all_spec with (a := b) in All; auto.
  apply either in All as [?%N.eqb_eq|([x y] & <- & [I [<-|[]]]%index_spec)%has_spec%in_map_iff]; [easy|].
  apply in_flat_map in I as ([r [|[|c d]]] & I & X); try easy. destruct (claimed r) eqn:C; [|easy].
  apply H in C. simpl in *. pose proof (combination_submodule V _ (incl_refl _)) as Sub.
  destruct X as [[= -> ->]|[[= -> ->]|[]]].
  - apply (submodule_ext _ Sub _ _ C). intros. now rewrite (koszul_row _ _ _ _ I), !first_row by now apply places_first.
  - apply (submodule_linear _ _ Sub (negate (constant 1)) _ null _ C); [apply Sub|]. intros. unfold axpy.
    rewrite (koszul_row _ _ _ _ I), !first_row by now apply places_first. unfold Koszul.koszul, axpy, null. ring.
Qed.

Lemma with_koszul_spec (V : vector T -> Prop) : (forall v, koszul_syzygy F v -> syzygy F v -> V v) ->
  forall u v, combination F V (koszul u v).
Proof.
  intro H. apply koszul_all. intros a b A B _.
  set (w i := vector_of F b ⊗ unit_vector a i ⊖ vector_of F a ⊗ unit_vector b i).
  assert (E : forall i, koszul (unit_vector a) (unit_vector b) i == w i).
  { intro. apply first_generator in A as [? A], B as [? B]. unfold Koszul.koszul, axpy, null, w.
    rewrite !value_unit, A, B by auto using range_distinct. ring. }
  apply (combination_equal V w); [|intros; now rewrite E]. apply combination_in, H; [now exists a, b|].
  unfold syzygy. rewrite <- dot_first_equal. apply identical_equal.
  etransitivity; [|apply koszul_value]. apply value_ext. intros. symmetry. apply E.
Qed.

Lemma generated_rows_spec V claimed k : (forall r, claimed r = true -> combination F V (row r)) ->
  (k = true -> forall u v, combination F V (koszul u v)) ->
  forall r, get false (generated_rows claimed k) r = true -> combination F V (row r).
Proof.
  intros C Kz. apply (tabulate_spec (fun r b => b = true -> combination F V (row r))); [easy|].
  intros look r source I IH [|X]%either; auto. destruct source as [|[l|a b]]; [easy|..].
  - apply source_spec in I as [Lt E]; auto. rewrite all_spec in X.
    eapply combination_equal; [apply (combination_sum V l (fun x => read (snd x)) (fun x => row (fst x)))|].
    + intros x ?%(in_map fst). auto.
    + intros i _. rewrite E. apply identical_equal, sum_ext. now intros [].
  - apply (combination_equal _ _ _ (Kz X (row a) (row b))). intros. now rewrite (koszul_row _ _ _ _ I).
Qed.

Lemma check_complete_spec (V : vector T -> Prop) rows complete :
  (forall r, In r rows -> combination F V (row r)) ->
  (with_koszul complete = true -> forall v, koszul_syzygy F v -> syzygy F v -> V v) ->
  check_complete values rows complete = Verified -> forall w, syzygy F w -> combination F V w.
Proof.
  intros Rows With [O%need_spec%block_order [[Below Count%N.eqb_eq]%need_spec%both
    [Cover [Unlisted%need_spec Gen%need_spec]%then_spec]%then_spec]%then_spec]%then_spec w W.
  apply (check_cover_spec _ (O := O)) in Cover as (Distinct & _ & _ & C); auto.
  set (c := own_cover complete) in *. rewrite all_spec in Below, Gen. rewrite !count_length in *.
  assert (First : roots_first F c) by (intros r ?%Below%N.ltb_lt; apply in_range; lia).
  assert (P : Permutation (roots c) (range 0 (length first))).
  { apply NoDup_Permutation_bis; auto. rewrite range_length. lia. }
  assert (Value : forall u, value (roots c) values u == value (range 0 (length first)) (vector_of first) u).
  { intro u. transitivity (value (roots c) (vector_of first) u).
    - apply sum_ext. intros i I%First. rewrite replay_spec, first_row by auto.
      apply product_proper; [reflexivity|]. apply value_unit; auto using range_distinct.
    - unfold value. revert P. generalize (roots c), (range 0 (length first)).
      induction 1; rewrite ?sum_cons, ?IHP, ?IHP1, ?IHP2; ring. }
  assert (Claimed : forall r, has (set_of rows) r = true -> combination F V (row r)) by (intros r ?%has_spec; auto).
  assert (Kz : with_koszul complete ||| koszul_claimed (has (set_of rows)) = true ->
    forall u v, combination F V (koszul u v))
    by (intros [|]%either; [apply with_koszul_spec|eapply koszul_claimed_spec]; eauto).
  unfold syzygy in W. symmetry in W. apply extend in W as (u & U & E).
  apply (combination_equal V u); [|intros; now rewrite E]. apply C.
  - apply combination_submodule. intros i I%places_first. now rewrite P.
  - intros r v I [_ X]. apply (combination_equal V (row r)); [eapply generated_rows_spec; eauto|].
    intros. now rewrite X.
  - intros X a b. rewrite X in Unlisted. apply (combination_equal _ _ _ (Kz Unlisted a b)).
    intros. unfold Koszul.koszul, axpy. now rewrite !Value.
  - now rewrite Value.
Qed.

Lemma check_vectors_spec rows vectors : check_vectors values rows vectors = Verified ->
  let is r v := forall i, In i places -> read_vector v i ≈ row r i in
  (forall v, In v vectors -> exists r, In r rows /\ is r v) /\
  forall r, In r rows -> (forall i, In i places -> row r i ≈ []) \/ exists v, In v vectors /\ is r v.
Proof.
  intros [_ All%need_spec]%then_spec is. set (written := filter _ rows) in All.
  apply (all2_spec _ is) in All.
  2: { intros r v. unfold is, read_vector, vector_of. intros H i I. rewrite <- (N.sub_0_r i) at 1.
    clear All. revert v H I. generalize 0%N.
    induction (length F) as [|k IH]; intros lo [|q v]; try easy. intros [E%agrees_spec H]%both [<-|I].
    - rewrite N.sub_diag. simpl. now rewrite <- load_spec, E, coordinate_spec.
    - rewrite <- (IH _ _ H I). apply in_range in I.
      now replace (N.to_nat (i - lo)) with (S (N.to_nat (i - (lo + 1)))) by lia. }
  assert (H : (forall v, In v vectors -> exists r, In r written /\ is r v) /\
    forall r, In r written -> exists v, In v vectors /\ is r v).
  { clear - All. induction All as [|r v ? ? ? _ [A B]]; [easy|].
    split; [intros ? [<-|(? & ? & ?)%A]|intros ? [<-|(? & ? & ?)%B]]; simpl; eauto. }
  split; [intros v (r & [? _]%filter_In & ?)%H; eauto|]. intros r I.
  destruct (all (fun column => vanishes (column r)) (map (fun i => get [] (coordinate F steps values i)) places)) eqn:Z.
  - left. intros i Ii. rewrite <- coordinate_spec by auto. apply vanishes_spec.
    apply (proj1 (all_spec _ _) Z _ (in_map _ _ _ Ii)).
  - right. apply H, filter_In. now rewrite Z.
Qed.

Theorem check_syzygies_spec lt basis rows vectors complete :
  check_syzygies values rows vectors complete = Verified ->
  true_of lt F (assertion_of steps basis (Syzygies rows vectors complete)).
Proof.
  intros [Vanish%need_spec [Complete Vectors]%then_spec]%then_spec. rewrite all_spec in Vanish.
  assert (Rows : forall r, In r rows -> syzygy F (row r)).
  { intros r E%Vanish%vanishes_spec. unfold syzygy. now rewrite <- dot_first_equal, <- replay_spec. }
  assert (H : forall V, (forall v, In v V -> syzygy F v) ->
    (forall P : _ -> Prop, (forall v, In v V -> P v) -> forall r, In r rows -> combination F P (row r)) ->
    syzygies F V (extent_of complete)).
  { intros V ? Gen. split; auto. destruct complete as [c|]; [intros _|easy].
    apply (check_complete_spec _ rows c); auto. simpl. intros ->. auto. }
  destruct vectors as [vectors|]; apply H.
  - intros ? (v & <- & (r & I%Rows & E)%(check_vectors_spec _ _ Vectors))%in_map_iff.
    unfold syzygy. now rewrite (dot_equal _ _ _ E).
  - intros P HP r [|(v & ? & E)]%(check_vectors_spec _ _ Vectors); [now apply combination_null|].
    apply (combination_equal _ (read_vector v)); [apply combination_in; auto using in_map|].
    intros. symmetry. auto.
  - intros ? (r & <- & ?)%in_map_iff. auto.
  - auto using combination_in, in_map.
Qed.
End Syzygies.
