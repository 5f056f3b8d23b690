(** Bounds on the terms of polynomials. *)
From Grobcert Require Export Poly WellOrder.

Section Leading.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity}.
Add Ring coefficients : (ring_laws (T := T)).
Implicit Types (p q : poly T) (m t : monomial).
Context {lt cmp} {O : MonomialOrder lt cmp}.

(** [p] is c·m plus smaller terms. The coefficient may be 0. *)
Definition top p m (c : T) := coef p m = c /\ forall t, lt m t -> coef p t = 0.

Lemma top_identical p q m c : top p m c -> q == p -> top q m c.
Proof. intros [A B] E. split; intros; rewrite E; auto. Qed.

Lemma top_zero p m : p == [] -> top p m 0.
Proof. intro E. split; intros; apply E. Qed.

Lemma top_term c m : top (term c m) m c.
Proof.
  split; [|intros t H]; rewrite coef_term; destruct (same_spec m m); try easy.
  destruct (same_spec m t) as [<-|]; auto. now apply (less_irrefl _) in H.
Qed.

Lemma top_raise p m t c : top p m c -> lt m t -> top p t 0.
Proof. intros [_ B] H. split; eauto using less_trans. Qed.

Lemma top_plus p q m a b c : top p m a -> top q m b -> c = a + b -> top (p ⊕ q) m c.
Proof.
  intros [<- P] [<- Q] ->. split; intros; rewrite coef_plus; auto. rewrite P, Q by auto. ring.
Qed.

Lemma top_negate p m c : top p m c -> top (negate p) m (- c).
Proof. intros [<- P]. split; intros; rewrite coef_negate; auto. rewrite P by auto. ring. Qed.

Lemma top_support p m c t : top p m c -> coef p t = 0 \/ t = m \/ lt t m.
Proof. intros [_ P]. destruct (cmp_spec t m); auto. Qed.

Lemma less_times_right t a b : lt a b -> lt (a ⋅ t) (b ⋅ t).
Proof.
  replace (a ⋅ t) with (t ⋅ a) by monomials. replace (b ⋅ t) with (t ⋅ b) by monomials.
  apply less_times.
Qed.

Lemma top_product p q s t a b : top p s a -> top q t b -> top (p ⊗ q) (s ⋅ t) (a * b).
Proof.
  intros P Q.
  assert (H : forall x y, x <> s \/ y <> t -> coef p x * coef q y = 0 \/ lt (x ⋅ y) (s ⋅ t)).
  { intros x y N. destruct (top_support _ _ _ x P) as [->|X]; [left; ring|].
    destruct (top_support _ _ _ y Q) as [->|Y]; [left; ring|]. right.
    destruct X as [->|X], Y as [->|Y]; [tauto|auto using less_times, less_times_right..|].
    apply less_trans with (x ⋅ t); auto using less_times, less_times_right. }
  split; [|intros m M]; rewrite (coef_product p q s t).
  - destruct (same_spec (s ⋅ t) (s ⋅ t)), P, Q; congruence.
  - intros x y E N. destruct (H x y N) as [|X]; auto. rewrite E in X. now apply (less_irrefl _) in X.
  - destruct (same_spec (s ⋅ t) m) as [<-|]; auto. now apply (less_irrefl _) in M.
  - intros x y <- N. destruct (H x y N); auto. destruct (less_irrefl _ (s ⋅ t)). eauto using less_trans.
Qed.

Lemma top_exists p : p == [] \/ exists m, coef p m <> 0 /\ top p m (coef p m).
Proof.
  destruct (greatest _ (fun m => coef p m <> 0) (map snd p)) as [H|(m & _ & N & H)].
  - intro m. destruct (is_equal_spec (coef p m) 0); auto.
  - left. intro m. destruct (is_equal_spec (coef p m) 0) as [|N]; auto. now destruct (H m (coef_present _ _ N)).
  - right. exists m. repeat split; auto. intros t M.
    destruct (is_equal_spec (coef p t) 0) as [|N']; auto. now destruct (H t (coef_present _ _ N')).
Qed.
End Leading.

#[global] Arguments top {T R K} lt p m c.
