(** The specification has content: a strong basis generates the ideal, and normal forms are unique. *)
From Grobcert Require Import Modulo Order Rings.

Section Generation.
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
End Generation.

Theorem normal_form_unique {K : Arity} {lt cmp} (O : MonomialOrder lt cmp) modulus (R := integers modulus) F f r r' :
  normal_form lt F f r -> normal_form lt F f r' -> forall m, coef r m = coef r' m.
Proof.
  pose (D := integer_tests modulus). pose proof (integer_laws modulus : Laws Z) as L. intros [M I] [M' I'].
  assert (Mem : member F (r ⊖ r')).
  { apply (ideal_linear _ (member_ideal F) (constant (opp one)) _ _ _ M M'). intro m.
    rewrite coef_plus, coef_scaled, !coef_minus. unfold sub. cbn [R integers add mul opp one]. lia. }
  destruct (top_exists (O := O) (r ⊖ r')) as [E|(m & N & _ & V)].
  - intro m. specialize (E m). rewrite coef_minus in E. unfold sub in E. simpl in E. lia.
  - assert (A : nothing_above lt (r ⊖ r') m) by (intros t ?; apply congruent_refl; auto).
    specialize (I m _ Mem A N). specialize (I' m _ Mem A N). rewrite coef_minus in *. unfold sub in *. simpl in *. lia.
Qed.
