(** Vectors over some roots, their values and their signatures. *)
From Grobcert Require Export Leading.

Section Vectors.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity}.
Add Ring coefficients : (ring_laws (T := T)).
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).
Implicit Types (p q : poly T) (u v w : vector T) (m t : monomial).

Definition null : vector T := fun _ => [].
Definition axpy q u v : vector T := fun i => q ⊗ u i ⊕ v i.

(** The positions that count. *)
Variable dom : list N.

Section Values.
Variable root : N -> poly T.

Definition value w : poly T := sum dom (fun i => w i ⊗ root i).

Lemma value_ext u v : (forall i, In i dom -> u i == v i) -> value u == value v.
Proof. intro E. apply sum_ext. intros i I. now rewrite (E i I). Qed.

Lemma value_null : value null == [].
Proof. now apply sum_null. Qed.

Lemma value_axpy q u v : value (axpy q u v) == q ⊗ value u ⊕ value v.
Proof. unfold value, axpy. rewrite <- sum_linear. apply sum_ext. intros. ring. Qed.

Lemma value_unit j : NoDup dom -> In j dom -> value (unit_vector j) == root j.
Proof.
  unfold value, unit_vector. induction 1 as [|i l N _ IH]; [easy|]. intro I. rewrite sum_cons.
  destruct (N.eqb_spec i j) as [->|]; [|rewrite IH by (now destruct I); ring].
  rewrite sum_null; [ring|]. intros i ?. destruct (N.eqb_spec i j); [congruence|ring].
Qed.

Definition generated p := exists w, p == value w.

Lemma generated_ideal : ideal generated.
Proof.
  split; [exists null; now rewrite value_null|]. intros q a b p [u A] [v B] E.
  exists (axpy q u v). now rewrite value_axpy, E, A, B.
Qed.

Lemma generated_least I p : ideal I -> (forall i, In i dom -> I (root i)) -> generated p -> I p.
Proof.
  intros H G [w E]. apply (ideal_identical H (value w)); auto. clear E. unfold value.
  induction dom as [|i l IH]; [apply H|]. rewrite sum_cons.
  eapply (ideal_linear _ H (w i) (root i)); [| |reflexivity]; auto with datatypes.
Qed.

Record submodule (S : vector T -> Prop) : Prop := {
  submodule_null : S null;
  submodule_linear : forall q u v w, S u -> S v -> (forall i, In i dom -> w i == axpy q u v i) -> S w }.

Lemma submodule_ext {S} (H : submodule S) u w : S u -> (forall i, In i dom -> w i == u i) -> S w.
Proof. intros U E. apply (submodule_linear _ H [] u u w U U E). Qed.

Lemma submodule_axpy {S} (H : submodule S) q u v : S u -> S v -> S (axpy q u v).
Proof. intros U V. now apply (submodule_linear _ H q u v). Qed.
End Values.

Context {lt cmp} {O : MonomialOrder lt cmp}.
Notation top := (top lt).

Lemma top_axpy root q u v t m m' a b c d : top q t a -> top (value root u) m b -> top (value root v) m' c ->
  m' = t ⋅ m -> d = a * b + c -> top (value root (axpy q u v)) m' d.
Proof.
  intros Q U V -> ->. eapply top_identical; [|apply value_axpy].
  eapply top_plus; eauto using top_product.
Qed.

Context {mlt mcmp} {M : ModuleOrder lt mlt mcmp}.

(** [w] has the signature c·s: no module monomial exceeds s, and c is the coefficient there. *)
Definition signed w (s : N * monomial) (c : T) :=
  coef (w (fst s)) (snd s) = c /\ forall i m, In i dom -> mlt s (i, m) -> coef (w i) m = 0.

Lemma signed_null s : signed null s 0.
Proof. now split. Qed.

Lemma signed_ext u w s c : signed u s c -> (forall i, w i == u i) -> signed w s c.
Proof. intros [A B] E. split; intros; rewrite E; auto. Qed.

Lemma signed_unit j : signed (unit_vector j) (j, unit_monomial) 1.
Proof.
  unfold unit_vector. split; cbn [fst snd]; [rewrite N.eqb_refl; apply top_term|]. intros i m _ H.
  destruct (N.eqb_spec i j) as [->|]; auto. etransitivity; [apply coef_term|].
  destruct (same_spec unit_monomial m) as [<-|]; auto. now apply (less_irrefl _) in H.
Qed.

Lemma signed_raise w s s' c : signed w s c -> mlt s s' -> In (fst s') dom -> signed w s' 0.
Proof. intros [_ B] H I. destruct s'. split; eauto using (less_trans (lt := mlt)). Qed.

Lemma signed_plus u v s a b : signed u s a -> signed v s b -> signed (fun i => u i ⊕ v i) s (a + b).
Proof.
  intros [<- P] [<- Q]. split; intros; rewrite coef_plus; auto. rewrite P, Q by auto. ring.
Qed.

Lemma signed_product q w t s a b : In (fst s) dom -> top q t a -> signed w s b ->
  signed (fun i => q ⊗ w i) (t ⋆ s) (a * b).
Proof.
  intros I Q [W B]. destruct s as [j s]. simpl in W, I. split.
  - apply top_product; auto. split; auto. intros m H. apply B; auto. now apply less_at.
  - intros i m Ii H. rewrite coef_linear, linear_product. apply linear_zero. intro x.
    destruct (top_support _ _ _ x Q) as [->|X]; [ring|]. rewrite linear_zero; [ring|].
    intro y. destruct (same_spec (x ⋅ y) m) as [<-|]; [|ring]. rewrite (B i y); auto; [ring|].
    apply (shift_cancel M x). destruct X as [->|X]; auto.
    eapply less_trans; [|exact H]. apply less_at. now apply less_times_right.
Qed.

Lemma signed_axpy q u v t s s' a b c d : top q t a -> signed u s b -> signed v s' c ->
  s' = t ⋆ s -> In (fst s') dom -> d = a * b + c -> signed (axpy q u v) s' d.
Proof. intros Q U V -> I ->. apply signed_plus; auto using signed_product. Qed.

Lemma signed_exists w : (forall i, In i dom -> w i == []) \/
  exists s c, In (fst s) dom /\ c <> 0 /\ signed w s c.
Proof.
  set (l := flat_map (fun i => map (pair i) (map snd (w i))) dom).
  assert (P : forall i m, In i dom -> coef (w i) m = 0 \/ coef (w i) m <> 0 /\ In (i, m) l).
  { intros i m I. destruct (is_equal_spec (coef (w i) m) 0); auto. right. split; auto.
    apply in_flat_map. exists i. auto using in_map, coef_present. }
  destruct (greatest (lt := mlt) _ (fun s => coef (w (fst s)) (snd s) <> 0) l) as [H|(s & I & N & H)].
  - intro s. destruct (is_equal_spec (coef (w (fst s)) (snd s)) 0); auto.
  - left. intros i I m. destruct (P i m I) as [|[? J]]; auto. now destruct (H _ J).
  - right. eexists s, _. repeat split; eauto.
    + apply in_flat_map in I as (i & ? & I). now apply in_map_iff in I as (? & <- & _).
    + intros i m Ii S. destruct (P i m Ii) as [|[? J]]; auto. now destruct (H _ J).
Qed.
End Vectors.

#[global] Arguments signed {T R K} dom mlt w s c.
