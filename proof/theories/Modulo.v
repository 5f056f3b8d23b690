(** Polynomials modulo n, and the ideal of the generators as one of the domain, with n in it. *)
From Grobcert Require Export Arithmetic Vector.

Section Modulo.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity}.
Add Ring coefficients : (ring_laws (T := T)).
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).
Implicit Types (p q : poly T) (w : vector T).

Lemma congruent_refl (a b : T) : a = b -> a ≡ b.
Proof. intros ->. exists 0. ring. Qed.

Lemma congruent_zero (a : T) : a ≡ 0 <-> n ∣ a.
Proof. split; intros [k ->]; exists k; ring. Qed.

Lemma equal_spec p q : p ≈ q <-> exists h, p == q ⊕ constant n ⊗ h.
Proof.
  split; [|intros [h E] m; exists (coef h m); rewrite E, coef_plus, coef_scaled; ring].
  intro E.
  assert (H : forall l, exists h, forall m,
    coef h m * n = if existsb (same m) l then coef p m - coef q m else 0).
  { induction l as [|t l [h IH]]; [exists []; intro; simpl; ring|]. destruct (E t) as [k Et].
    exists ((k - coef h t, t) :: h). intro m. simpl.
    destruct (same_spec m t), (same_spec t m); try congruence; simpl.
    - subst m. rewrite Et. ring.
    - rewrite <- IH. ring. }
  destruct (H (map snd (p ⊖ q))) as [h Hh]. exists h. intro m. rewrite coef_plus, coef_scaled.
  specialize (Hh m). replace (n * coef h m) with (coef (p ⊖ q) m); [rewrite coef_minus; ring|].
  transitivity (coef h m * n); [rewrite Hh|ring]. destruct existsb eqn:X; [apply coef_minus|].
  apply coef_absent. intro I. apply not_true_iff_false in X. apply X, existsb_exists.
  exists m. split; auto. now destruct (same_spec m m).
Qed.

#[global] Instance equal_equivalence : Equivalence (equal (T := T)).
Proof.
  split.
  - intros p m. now apply congruent_refl.
  - intros p q E m. destruct (E m) as [k ->]. exists (- k). ring.
  - intros p q r E F m. destruct (E m) as [k ->], (F m) as [l ->]. exists (k + l). ring.
Qed.

#[global] Instance identical_equal : subrelation (identical (T := T)) equal.
Proof. intros p q E m. now apply congruent_refl. Qed.

#[global] Instance plus_equal : Proper (equal ==> equal ==> equal) (plus (T := T)).
Proof.
  intros p p' [h P]%equal_spec q q' [k Q]%equal_spec. apply equal_spec. exists (h ⊕ k). rewrite P, Q. ring.
Qed.

#[global] Instance product_equal : Proper (equal ==> equal ==> equal) (product (T := T)).
Proof.
  intros p p' [h P]%equal_spec q q' [k Q]%equal_spec. apply equal_spec.
  exists (h ⊗ q ⊕ p' ⊗ k). rewrite P, Q. ring.
Qed.

Lemma modulus_vanishes : constant (T := T) n ≈ [].
Proof. apply equal_spec. exists (constant 1). ring. Qed.

Lemma sum_equal {A} l (f g : A -> poly T) : (forall a, In a l -> f a ≈ g a) -> sum l f ≈ sum l g.
Proof. induction l; intro H; [reflexivity|]. rewrite !sum_cons. apply plus_equal; auto with datatypes. Qed.

Lemma dot_equal F u w : (forall i, In i (range 0 (length F)) -> u i ≈ w i) -> dot u F ≈ dot w F.
Proof. intro E. apply sum_equal. intros i I. now rewrite (E i I). Qed.

(** Takes the coefficients modulo n. *)
Definition shrunk p : poly T :=
  flat_map (fun '(c, m) => let c := shrink c in if is_equal c 0 then [] else [(c, m)]) p.

Lemma shrunk_spec p : shrunk p ≈ p.
Proof.
  induction p as [|[c t] p IH]; [reflexivity|]. apply (plus_equal _ (term c t)); auto.
  transitivity (term (shrink c) t).
  - cbn zeta. destruct (is_equal_spec (shrink c) 0) as [->|]; [rewrite term_zero|]; reflexivity.
  - intro m. rewrite !coef_term. destruct same; auto using shrink_spec, congruent_refl.
Qed.

Definition vanishes p : bool := all (fun x => is_divisor n (fst x)) p.

Lemma vanishes_spec p : vanishes p = true -> p ≈ [].
Proof.
  induction p as [|[c t] p IH]; [reflexivity|]. intros [H%is_divisor_spec ?]%both.
  apply (plus_equal (term c t) []); auto. intro m. rewrite coef_term.
  destruct same; [now apply congruent_zero|now apply congruent_refl].
Qed.

Definition agrees p q : bool := vanishes (merge stored p (negate q)).

Lemma agrees_spec p q : agrees p q = true -> p ≈ q.
Proof.
  intros [h E]%vanishes_spec%equal_spec. rewrite (merge_spec _ stored_eq) in E.
  apply equal_spec. exists h. transitivity (p ⊕ negate q ⊕ q); [|rewrite E]; ring.
Qed.

(** The part of a polynomial up to m. *)
Lemma truncation {lt cmp} {O : MonomialOrder lt cmp} p m :
  nothing_above lt p m -> exists q, p ≈ q /\ top lt q m (coef p m).
Proof.
  intro A. exists (filter (fun x => negb (is_less (cmp m (snd x)))) p).
  assert (E : forall t, coef (filter (fun x => negb (is_less (cmp m (snd x)))) p) t =
    if is_less (cmp m t) then 0 else coef p t).
  { intro t. clear - L. induction p as [|[c s] p IH]; simpl in *; [now destruct is_less|].
    destruct (is_less (cmp m s)) eqn:X; simpl; rewrite IH; destruct (same_spec s t) as [<-|];
      rewrite ?X; destruct is_less; ring. }
  split; [intro t|split; [|intros t X%(is_less_spec _)]]; rewrite E, ?X; auto; destruct is_less eqn:X;
    auto using congruent_refl; apply (is_less_spec _) in X; auto. now apply (less_irrefl _) in X.
Qed.

Variable F : list (poly T).

Lemma range_last k : forall lo, range lo (S k) = range lo k ++ [(lo + N.of_nat k)%N].
Proof.
  induction k; intro lo; [simpl; f_equal; lia|]. change (range lo (S (S k))) with (lo :: range (lo + 1) (S k)).
  rewrite IHk. cbn [range app]. do 3 f_equal. lia.
Qed.

Lemma first_generator i : In i (range 0 (length F)) ->
  In i (range 0 (length (first_rows F))) /\ vector_of (first_rows F) i = vector_of F i.
Proof. unfold first_rows. rewrite !in_range, app_length. split; [|apply app_nth1]; lia. Qed.

Lemma dot_first w : dot w (first_rows F) == dot w F ⊕ constant n ⊗ w (N.of_nat (length F)).
Proof.
  pose proof first_generator as G. unfold first_rows, n in *. destruct modulus as [k|].
  - unfold dot. rewrite app_length, Nat.add_1_r, range_last, sum_app, sum_cons, sum_nil.
    apply plus_proper; [apply sum_ext; intros i I; now rewrite (proj2 (G i I))|].
    unfold vector_of. rewrite N.add_0_l, Nat2N.id, nth_middle. ring.
  - rewrite app_nil_r, (term_zero unit_monomial : constant 0 == []). ring.
Qed.

Lemma dot_first_equal w : dot w (first_rows F) ≈ dot w F.
Proof. apply equal_spec. eexists. apply dot_first. Qed.

(** A combination of the generators modulo n extends to one of the first rows. *)
Lemma extend p w : p ≈ dot w F -> exists u, p == dot u (first_rows F) /\
  forall i, In i (range 0 (length F)) -> u i = w i.
Proof.
  intros [h E]%equal_spec. set (u i := if (i =? N.of_nat (length F))%N then h else w i).
  assert (U : forall i, In i (range 0 (length F)) -> u i = w i).
  { intros i I%in_range. unfold u. destruct (N.eqb_spec i (N.of_nat (length F))); [lia|auto]. }
  exists u. split; auto. rewrite dot_first, E. apply plus_proper.
  - apply sum_ext. intros i I. now rewrite U.
  - unfold u. now rewrite N.eqb_refl.
Qed.

Lemma member_equal p q : member F p -> q ≈ p -> member F q.
Proof. intros [w E] H. exists w. now rewrite H. Qed.

Lemma member_ideal : ideal (member F).
Proof.
  split.
  - exists null. apply identical_equal. symmetry. apply value_null.
  - intros q a b p [u A] [v B] E. exists (axpy q u v). rewrite E, A, B.
    apply identical_equal. symmetry. apply value_axpy.
Qed.

Lemma member_least I p : ideal I -> (forall f, In f (first_rows F) -> I f) -> member F p -> I p.
Proof.
  intros H G [w (u & E & _)%extend].
  apply (generated_least (range 0 (length (first_rows F))) (vector_of (first_rows F))); auto.
  - intros i ?%in_range. apply G, nth_In. lia.
  - now exists u.
Qed.

(** Multiplies a stated vector out. *)
Definition multiply_out (v : list literal) : poly T :=
  products (combine v F) (fun '(q, f) => (load q, collect f)).

Lemma multiply_out_spec v : multiply_out v == dot (read_vector v) F.
Proof.
  unfold multiply_out. rewrite products_spec. unfold dot, read_vector, vector_of.
  assert (H : forall l v lo, sum (range lo (length l))
      (fun i => nth (N.to_nat (i - lo)) (map read v) [] ⊗ nth (N.to_nat (i - lo)) l [])
    == sum (combine v l) (fun '(q, f) => read q ⊗ (f : poly T))).
  { clear v. induction l as [|f l IH]; intros [|q v] lo; try reflexivity.
    - apply sum_null. intros i _. now destruct (N.to_nat _).
    - cbn [length range combine]. rewrite !sum_cons, N.sub_diag, <- (IH v (lo + 1)%N).
      apply plus_proper; [reflexivity|]. apply sum_ext. intros i ?%in_range.
      now replace (N.to_nat (i - lo)) with (S (N.to_nat (i - (lo + 1)))) by lia. }
  etransitivity; [|etransitivity; [symmetry; apply (H F v 0%N)|]]; apply sum_ext.
  - intros [q f] _. simpl. now rewrite load_spec, collect_spec.
  - intros i _. now rewrite N.sub_0_r.
Qed.

Fixpoint raise p (e : positive) : poly T :=
  match e with
  | xH => p
  | xO e => let q := raise p e in shrunk (multiply q q)
  | xI e => let q := raise p e in shrunk (multiply p (multiply q q))
  end.

Lemma power_add p a b : power p (a + b) == power p a ⊗ power p b.
Proof.
  unfold power. induction a using N.peano_ind; [simpl; ring|].
  rewrite N.add_succ_l, !N.iter_succ, IHa. ring.
Qed.

Lemma raise_spec p q e : p ≈ q -> raise p e ≈ power q (N.pos e).
Proof.
  intro E. assert (One : power q 1 == q) by (unfold power; simpl; ring).
  induction e; cbn [raise]; [| |now rewrite One].
  - replace (N.pos e~1) with (1 + (N.pos e + N.pos e))%N by lia.
    rewrite shrunk_spec, !multiply_spec, IHe, !power_add, One, E. reflexivity.
  - replace (N.pos e~0) with (N.pos e + N.pos e)%N by lia.
    now rewrite shrunk_spec, multiply_spec, IHe, power_add.
Qed.
End Modulo.
