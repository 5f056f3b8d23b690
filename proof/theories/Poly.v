(** Formal sums of terms are a commutative ring, when those with the same coefficients are equal. *)
From Grobcert Require Export Domain.

Definition identical {T} {R : Ring T} {K : Arity} (p q : poly T) := forall m, coef p m = coef q m.
Infix "==" := identical (at level 70).
Definition term {T} {K : Arity} (c : T) (m : monomial) : poly T := [(c, m)].

Section Ring.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity}.
Add Ring coefficients : (ring_laws (T := T)).
Implicit Types (p q : poly T) (f g : monomial -> T) (m t : monomial).

(** The linear map with given values at the monomials. *)
Fixpoint linear f p : T := match p with [] => 0 | (c, m) :: p => c * f m + linear f p end.

Lemma coef_linear p m : coef p m = linear (fun t => if same t m then 1 else 0) p.
Proof. induction p as [|[c t] p IH]; simpl; [|rewrite IH; destruct (same t m)]; ring. Qed.

Lemma linear_ext f g p : (forall m, f m = g m) -> linear f p = linear g p.
Proof. intro E. induction p as [|[c t] p IH]; simpl; congruence. Qed.

Lemma linear_plus f p q : linear f (p ⊕ q) = linear f p + linear f q.
Proof. unfold plus. induction p as [|[c t] p IH]; simpl; rewrite ?IH; ring. Qed.

Lemma linear_negate f p : linear f (negate p) = - linear f p.
Proof. induction p as [|[c t] p IH]; simpl; rewrite ?IH; ring. Qed.

Lemma linear_product f p q :
  linear f (p ⊗ q) = linear (fun s => linear (fun t => f (s ⋅ t)) q) p.
Proof.
  induction p as [|[c s] p IH]; simpl; auto. rewrite <- IH. etransitivity; [apply linear_plus|]. f_equal.
  clear IH. induction q as [|[d t] q IH]; simpl; rewrite ?IH; ring.
Qed.

Lemma linear_sum c f g p : linear (fun m => c * f m + g m) p = c * linear f p + linear g p.
Proof. induction p as [|[d t] p IH]; simpl; rewrite ?IH; ring. Qed.

Lemma linear_null f p : (forall m, In m (map snd p) -> f m = 0) -> linear f p = 0.
Proof. induction p as [|[d t] p IH]; simpl; intro H; rewrite ?IH, ?H by auto; ring. Qed.

Lemma linear_split f p t :
  linear f p = f t * coef p t + linear (fun m => if same m t then 0 else f m) p.
Proof.
  rewrite coef_linear, <- linear_sum. apply linear_ext. intro m.
  destruct (same_spec m t); subst; ring.
Qed.

Lemma linear_zero f p : (forall m, f m * coef p m = 0) -> linear f p = 0.
Proof.
  assert (H : forall l f, (forall m, In m (map snd p) -> In m l \/ f m = 0) ->
    (forall m, f m * coef p m = 0) -> linear f p = 0); [|apply (H (map snd p)); auto].
  clear f. induction l as [|t l IH]; intros f S Z.
  - apply linear_null. intros m I. now destruct (S m I).
  - rewrite (linear_split f p t), Z, IH; [ring|..]; intro m; destruct (same_spec m t); auto; try ring.
    intro I. destruct (S m I) as [[?|?]|?]; auto. congruence.
Qed.

Lemma coef_plus p q m : coef (p ⊕ q) m = coef p m + coef q m.
Proof. rewrite !coef_linear. apply linear_plus. Qed.

Lemma coef_negate p m : coef (negate p) m = - coef p m.
Proof. rewrite !coef_linear. apply linear_negate. Qed.

Lemma coef_minus p q m : coef (p ⊖ q) m = coef p m - coef q m.
Proof. unfold minus. now rewrite coef_plus, coef_negate. Qed.

Lemma coef_absent p m : ~ In m (map snd p) -> coef p m = 0.
Proof.
  intro H. rewrite coef_linear. apply linear_null. intros t I. destruct (same_spec t m); congruence.
Qed.

Lemma coef_present p m : coef p m <> 0 -> In m (map snd p).
Proof.
  induction p as [|[c t] p IH]; simpl; auto. destruct (same_spec t m); auto.
  intro H. right. apply IH. intro E. apply H. rewrite E. ring.
Qed.

Lemma linear_identical f p q : p == q -> linear f p = linear f q.
Proof.
  intro E. transitivity (linear f (p ⊕ negate q) + linear f q).
  - rewrite linear_plus, linear_negate. ring.
  - rewrite linear_zero; [ring|]. intro m. rewrite coef_plus, coef_negate, E. ring.
Qed.

Lemma by_linear p q : (forall f, linear f p = linear f q) -> p == q.
Proof. intros H m. rewrite !coef_linear. apply H. Qed.

Lemma product_comm p q : p ⊗ q == q ⊗ p.
Proof.
  apply by_linear. intro f. rewrite !linear_product. induction p as [|[c s] p IH]; simpl.
  - symmetry. now apply linear_null.
  - rewrite linear_sum, IH. do 2 f_equal. apply linear_ext. intro t. f_equal. monomials.
Qed.

#[global] Instance identical_equivalence : Equivalence (identical (T := T)).
Proof. split; unfold identical; red; intros; congruence. Qed.

#[global] Instance plus_proper : Proper (identical ==> identical ==> identical) (plus (T := T)).
Proof. intros p p' P q q' Q m. now rewrite !coef_plus, P, Q. Qed.

#[global] Instance negate_proper : Proper (identical ==> identical) (negate (T := T)).
Proof. intros p p' P m. now rewrite !coef_negate, P. Qed.

#[global] Instance minus_proper : Proper (identical ==> identical ==> identical) (minus (T := T)).
Proof. intros p p' P q q' Q m. now rewrite !coef_minus, P, Q. Qed.

#[global] Instance product_proper : Proper (identical ==> identical ==> identical) (product (T := T)).
Proof.
  intros p p' P q q' Q. apply by_linear. intro f. rewrite !linear_product, (linear_identical _ _ _ P).
  apply linear_ext. intro. now apply linear_identical.
Qed.

Lemma poly_ring : ring_theory (R := poly T) [] (constant 1) plus product minus negate identical.
Proof.
  split; intros; try apply product_comm; try reflexivity; apply by_linear; intro f;
    rewrite ?linear_product, ?linear_plus, ?linear_product, ?linear_negate; simpl; try ring.
  - rewrite (linear_ext _ f); [ring|]. intro. f_equal. monomials.
  - apply linear_ext. intro. rewrite linear_product. do 2 (apply linear_ext; intro). f_equal. monomials.
Qed.

Lemma poly_ext : ring_eq_ext (R := poly T) plus product negate identical.
Proof. split; exact _. Qed.

Add Ring polynomials : poly_ring (setoid identical_equivalence poly_ext).

Lemma cons_term c m p : (c, m) :: p = term c m ⊕ p.
Proof. reflexivity. Qed.

Lemma coef_term c t m : coef (term c t) m = if same t m then c else 0.
Proof. simpl. ring. Qed.

Lemma term_zero t : term 0 t == [].
Proof. intro m. rewrite coef_term. now destruct same. Qed.

Lemma term_add a b t : term (a + b) t == term a t ⊕ term b t.
Proof. intro m. rewrite coef_plus, !coef_term. destruct same; ring. Qed.

Lemma term_opp a t : term (- a) t = negate (term a t).
Proof. reflexivity. Qed.

Lemma term_mul a b s t : term (a * b) (s ⋅ t) = term a s ⊗ term b t.
Proof. reflexivity. Qed.

Lemma coef_shifted c t p m : coef (term c t ⊗ p) (t ⋅ m) = c * coef p m.
Proof.
  rewrite !coef_linear, linear_product. simpl.
  rewrite (linear_ext _ (fun s => if same s m then 1 else 0)); [ring|]. intro s.
  destruct (same_spec (t ⋅ s) (t ⋅ m)), (same_spec s m) as [|N]; try congruence.
  destruct N. monomials.
Qed.

Lemma coef_scaled c p m : coef (constant c ⊗ p) m = c * coef p m.
Proof. rewrite <- (coef_shifted c unit_monomial). f_equal. monomials. Qed.

(** A coefficient of a product to which at most one pair of terms contributes. *)
Lemma coef_product p q s t m : (forall a b, a ⋅ b = m -> a <> s \/ b <> t -> coef p a * coef q b = 0) ->
  coef (p ⊗ q) m = if same (s ⋅ t) m then coef p s * coef q t else 0.
Proof.
  intro H. rewrite coef_linear, linear_product, (linear_split _ p s), (linear_zero _ p).
  - destruct (is_equal_spec (coef p s) 0) as [->|N]; [destruct (same (s ⋅ t) m); ring|].
    rewrite (linear_split _ q t), linear_zero; [destruct (same (s ⋅ t) m); ring|].
    intro b. destruct (same_spec b t), (same_spec (s ⋅ b) m); try ring.
    destruct (integral (coef p s) (coef q b)) as [| ->]; auto; [contradiction|ring].
  - intro a. destruct (same_spec a s); [ring|].
    destruct (is_equal_spec (coef p a) 0) as [->|N]; [ring|]. rewrite linear_zero; [ring|].
    intro b. destruct (same_spec (a ⋅ b) m); try ring.
    destruct (integral (coef p a) (coef q b)) as [| ->]; auto; [contradiction|ring].
Qed.

Lemma sum_cons {A} (a : A) l (f : A -> poly T) : sum (a :: l) f = f a ⊕ sum l f.
Proof. reflexivity. Qed.

Lemma sum_nil {A} (f : A -> poly T) : sum [] f = [].
Proof. reflexivity. Qed.

Lemma sum_app {A} (l l' : list A) (f : A -> poly T) : sum (l ++ l') f = sum l f ⊕ sum l' f.
Proof. apply flat_map_app. Qed.

Lemma sum_map {A B} (h : A -> B) l (f : B -> poly T) : sum (map h l) f = sum l (fun a => f (h a)).
Proof. induction l; simpl; congruence. Qed.

Lemma sum_ext {A} l (f g : A -> poly T) : (forall a, In a l -> f a == g a) -> sum l f == sum l g.
Proof. induction l; intro H; [reflexivity|]. rewrite !sum_cons, H, IHl; simpl; auto with datatypes. reflexivity. Qed.

Lemma sum_null {A} l (f : A -> poly T) : (forall a, In a l -> f a == []) -> sum l f == [].
Proof. induction l; intro H; [reflexivity|]. rewrite sum_cons, H, IHl; auto with datatypes. reflexivity. Qed.

Lemma sum_linear {A} l q (f g : A -> poly T) :
  sum l (fun a => q ⊗ f a ⊕ g a) == q ⊗ sum l f ⊕ sum l g.
Proof. induction l; rewrite ?sum_nil, ?sum_cons, ?IHl; ring. Qed.

(** A set of polynomials that is an ideal. *)
Record ideal (I : poly T -> Prop) : Prop := {
  ideal_zero : I [];
  ideal_linear : forall q a b p, I a -> I b -> p == q ⊗ a ⊕ b -> I p }.

Lemma ideal_multiple {I} (H : ideal I) q a p : I a -> p == q ⊗ a -> I p.
Proof. intros A E. apply (ideal_linear _ H q a [] p A (ideal_zero _ H)). rewrite E. ring. Qed.

Lemma ideal_identical {I} (H : ideal I) a p : I a -> p == a -> I p.
Proof. intros A E. apply (ideal_multiple H (constant 1) a p A). rewrite E. ring. Qed.
End Ring.

#[global] Arguments plus : simpl never.
#[global] Arguments minus : simpl never.
#[global] Arguments product : simpl never.
#[global] Arguments negate : simpl never.
#[global] Arguments sum : simpl never.
