(** The specification has content: a strong basis generates the ideal, and normal forms and the
    reduced basis are unique. *)
From Coq Require Import Sorted.
From Grobcert Require Import Modulo Stated.

Section Uniqueness.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity} {lt cmp} (O : MonomialOrder lt cmp).
Add Ring coefficients : (ring_laws (T := T)).
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).

Lemma vanishing_decided (a : T) : a ≡ 0 \/ ~ a ≡ 0.
Proof. rewrite congruent_zero, <- is_divisor_spec. destruct is_divisor; auto. Qed.

Lemma leading_exists (p : poly T) : p ≈ [] \/ exists m, leading lt p m.
Proof.
  assert (Present : forall m, ~ coef p m ≡ 0 -> In m (map snd p)) by auto using coef_present, congruent_refl.
  destruct (greatest _ (fun m => ~ coef p m ≡ 0) (map snd p)) as [H|(m & _ & N & H)].
  - intro m. destruct (vanishing_decided (coef p m)); auto.
  - left. intro m. destruct (vanishing_decided (coef p m)) as [|N]; auto. now destruct (H m (Present m N)).
  - right. exists m. split; auto. intros t Lt.
    destruct (vanishing_decided (coef p t)) as [|N']; auto. now destruct (H t (Present t N')).
Qed.

Lemma member_self (B : list (poly T)) g : In g B -> member B g.
Proof.
  intros (k & ? & <-)%(In_nth _ _ []). exists (unit_vector (N.of_nat k)). apply identical_equal. symmetry.
  etransitivity; [apply value_unit; [apply range_distinct|apply in_range; lia]|].
  unfold vector_of. now rewrite Nat2N.id.
Qed.

Theorem basis_generates F B f : strong_basis lt F B -> member F f -> member B f.
Proof.
  intros [Sub Strong] Mem. destruct (leading_exists f) as [Z|[m Ld]].
  { apply (member_equal _ []); [apply member_ideal|auto]. }
  revert f Mem Ld. induction (less_wf (lt := lt) m) as [m _ IH]. intros f Mem Ld.
  destruct (Strong f m Mem Ld) as (g & t & G & [_ Ag] & Ft & k & j & E).
  destruct (truncation (O := O) _ _ Ag) as (g' & Eg & Vg), (truncation (O := O) _ _ (proj2 Ld)) as (f' & Ef & Vf).
  set (q := term k (m ÷ t)). set (r := negate q ⊗ g ⊕ f).
  apply (ideal_linear _ (member_ideal B) q g r); [now apply member_self| |unfold r; ring].
  assert (Er : r ≈ negate q ⊗ g' ⊕ f') by (unfold r; now rewrite Eg, Ef).
  assert (V : top lt (negate q ⊗ g' ⊕ f') m (j * n)).
  { apply (top_plus _ _ _ (- k * coef g t) (coef f m)); auto; [|rewrite E; ring].
    replace m with (m ÷ t ⋅ t) at 1 by monomials. apply (top_product (O := O)); auto. apply top_negate, top_term. }
  destruct (leading_exists r) as [Z|[s Ls]]; [apply (member_equal _ []); [apply member_ideal|auto]|].
  apply (IH s); auto; [|now apply (ideal_linear _ (member_ideal F) (negate q) g f); auto].
  destruct (Er s) as [i X], V as [V W], (cmp_spec s m) as [->| |]; auto; destruct (proj1 Ls); rewrite X.
  - exists (j + i). rewrite V. ring.
  - exists i. now rewrite W.
Qed.

(** Normal elements and remainders are one in their class. *)
Definition canonical := (forall a b : T, normal a -> normal b -> a ∣ b -> b ∣ a -> a = b) /\
  forall a b : T, remainder a (a - b) -> remainder b (a - b) -> a = b.
Hypothesis Canonical : canonical.
Variable F : list (poly T).

Lemma irreducible_unique p q : member F (p ⊖ q) ->
  (forall m, coef p m = coef q m \/ irreducible lt F (coef p m) m /\ irreducible lt F (coef q m) m) -> p == q.
Proof.
  intros Mem H. destruct (top_exists (O := O) (p ⊖ q)) as [E|(m & N & _ & V)].
  { transitivity (p ⊖ q ⊕ q); [|rewrite E]; ring. }
  assert (A : nothing_above lt (p ⊖ q) m) by (intros t ?; apply congruent_refl; auto).
  assert (E : coef p m = coef q m).
  { destruct (H m) as [|[P Q]]; auto. apply Canonical; rewrite <- coef_minus; auto. }
  destruct N. rewrite coef_minus, E. ring.
Qed.

Theorem normal_form_unique f r r' : normal_form lt F f r -> normal_form lt F f r' -> r == r'.
Proof.
  intros [M I] [M' I']. apply irreducible_unique; auto.
  apply (ideal_linear _ (member_ideal F) (negate (constant 1)) _ _ _ M M'). ring.
Qed.

Lemma one_at_each B f g m : reduced lt F B -> In f B -> In g B -> leading lt f m -> leading lt g m -> f = g.
Proof.
  intros [S H]. assert (Led : forall f, In f B -> exists m, leading lt f m) by (intros h (t & ? & _)%H; eauto).
  clear H. revert f g m.
  assert (Above : forall l p s, Sorted (fun f g : poly T => forall s t, leading lt f s -> leading lt g t -> lt s t) (p :: l) ->
    incl l B -> leading lt p s -> forall q t, In q l -> leading lt q t -> lt s t).
  { induction l as [|r l IH]; [easy|]. intros p s [S' Hd%HdRel_inv]%Sorted_inv [Ir Il]%incl_cons_inv P q t [<-|I] Q; auto.
    destruct (Led r Ir) as [u U]. apply less_trans with u; eauto. }
  revert S. generalize (incl_refl B). generalize B at 1 3 4 5. intro l.
  induction l as [|p l IH]; [easy|]. intros [_ Il]%incl_cons_inv S f g m [<-|If] [<-|Ig] Lf Lg; auto.
  1, 2: destruct (less_irrefl _ m); eauto.
  apply Sorted_inv in S as []. eauto.
Qed.

Theorem reduced_basis_unique B B' f : strong_basis lt F B -> reduced lt F B ->
  strong_basis lt F B' -> reduced lt F B' -> In f B -> exists g, In g B' /\ f == g.
Proof.
  intros [Mem Strong] Red [Mem' Strong'] Red' I.
  destruct (proj2 Red f I) as (m & Lf & Nf & [a Df] & Tf & Min).
  destruct (Strong' f m (Mem f I) Lf) as (g & t & G & Lg & Ft & k & j & E).
  destruct (Strong g t (Mem' g G) Lg) as (h & s & H & Lh & Fs & k' & j' & E').
  assert (s = m) as ->.
  { apply (Min h s H). split; auto. split; [monomials|]. exists (k * k'), (k * j' + j). rewrite E, E'. ring. }
  assert (t = m) as -> by monomials. rewrite (one_at_each B h f m) in E' by auto.
  destruct (proj2 Red' g G) as (u & <-%(leading_unique cmp _ _ _ Lg) & Ng & [b Dg] & Tg & _).
  exists g. split; auto. apply irreducible_unique.
  - apply (ideal_linear _ (member_ideal F) (negate (constant 1)) g f); auto. ring.
  - intro u. destruct (same_spec u m) as [->|]; auto. left. apply (proj1 Canonical); auto.
    + exists (k' + j' * a). rewrite E', Df. ring.
    + exists (k + j * b). rewrite E, Dg. ring.
Qed.
End Uniqueness.

Theorem integers_canonical m : canonical (R := integers m).
Proof.
  split; unfold sub; simpl; [|lia]. intros a b ? ? A B. apply Z.divide_antisym_nonneg; auto; lia.
Qed.

Theorem fields_canonical {T} (o i : T) plus times minus of_Q : canonical (R := field o i plus times minus of_Q).
Proof. split; simpl; congruence. Qed.
