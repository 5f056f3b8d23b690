(** Koszul syzygies: they cover coprime pairs, and those of the roots generate all the others. *)
From Grobcert Require Export CoverTheorem.

Section Koszul.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity}.
Add Ring coefficients : (ring_laws (T := T)).
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).

(** The terms a·s and b·t are coprime. *)
Definition coprime (a : T) (s : monomial) (b : T) (t : monomial) := gcd a b ∣ 1 /\ t ÷ s = t.

Variables (dom : list N) (root : N -> poly T).
Notation value := (value dom root).

Definition koszul (u v : vector T) := axpy (value v) u (axpy (negate (value u)) v null).

Lemma koszul_value u v : value (koszul u v) == [].
Proof. unfold koszul. rewrite !value_axpy, value_null. ring. Qed.

Lemma units_generate S : submodule dom S -> (forall i, In i dom -> S (unit_vector i)) -> forall w, S w.
Proof.
  intros Sub U.
  assert (H : forall l w, incl l dom -> (forall i, In i dom -> In i l \/ w i == []) -> S w).
  2: intro w; apply (H dom); auto with datatypes.
  induction l as [|j l IH]; intros w I E.
  - apply (submodule_ext dom Sub null); [apply Sub|]. intros i H. now destruct (E i H).
  - apply incl_cons_inv in I as [].
    apply (submodule_linear _ _ Sub (w j) (unit_vector j) (fun i => if (i =? j)%N then [] else w i)); auto.
    + apply IH; auto. intros i Ii. destruct (N.eqb_spec i j); [now right|].
      destruct (E i Ii) as [[|]|]; auto. congruence.
    + intros i _. unfold axpy, unit_vector. destruct (N.eqb_spec i j) as [->|]; ring.
Qed.

Lemma koszul_generated S : submodule dom S ->
  (forall a b, In a dom -> In b dom -> S (koszul (unit_vector a) (unit_vector b))) ->
  forall u v, S (koszul u v).
Proof.
  intros Sub H.
  assert (Swap : forall u v, S (koszul u v) -> S (koszul v u)).
  { intros u v X. apply (submodule_linear _ _ Sub (negate (constant 1)) _ null _ X); [apply Sub|].
    intros. unfold koszul, axpy, null. ring. }
  assert (Left : forall v, submodule dom (fun u => S (koszul u v))).
  { split.
    - apply (submodule_ext dom Sub null); [apply Sub|]. intros. unfold koszul, axpy.
      rewrite value_null. unfold null. ring.
    - intros q a b w A B E. apply (submodule_linear _ _ Sub q _ _ _ A B). intros i I.
      unfold koszul, axpy. rewrite (value_ext dom root _ _ E), value_axpy, (E i I). unfold axpy, null. ring. }
  intros u v. apply (units_generate _ (Left v)). intros a A. apply Swap.
  apply (units_generate _ (Left _)). auto.
Qed.

Context {lt cmp} {O : MonomialOrder lt cmp} {mlt mcmp} {M : ModuleOrder lt mlt mcmp}.

(** The cover theorem, where with [unlisted] condition 2 is not asked of coprime pairs. *)
Theorem cover_unlisted (unlisted : bool) (G Z : element T -> Prop) :
  (forall g, G g -> is_element lt mlt dom root g /\ In (fst (sg g)) dom) ->
  (forall z, Z z -> is_syzygy mlt dom root z) -> condition_1 dom G Z ->
  (forall g h, G g -> G h ->
    unlisted = true /\ coprime (lc g) (lm g) (lc h) (lm h) \/ condition_2 lt mlt G Z g h) ->
  weak_basis lt dom root G /\
  forall S, submodule dom S -> (forall z, Z z -> S (vec z)) ->
    (unlisted = true -> forall u v, S (koszul u v)) -> forall w, value w == [] -> S w.
Proof.
  intros HG HZ C1 C2.
  set (Z' z := Z z \/ unlisted = true /\ is_syzygy mlt dom root z /\ exists u v, vec z = koszul u v).
  destruct (cover_theorem (O := O) (M := M) dom root G Z') as [W C].
  - apply HG.
  - unfold Z'. intuition.
  - intros i I. apply (span_incl _ _ _ (C1 i I)). intros c (g & ?). exists g. unfold Z'. tauto.
  - intros g h Gg Gh Rank. destruct (C2 g h Gg Gh) as [(U & [k Unit] & E)|C].
    2: { apply (span_incl _ _ _ (C Rank)). intros c (f & t & ?). exists f, t. unfold Z'. tauto. }
    destruct (HG g Gg) as ((Sg & Vg & _) & Ig), (HG h Gh) as ((Sh & Vh & _) & Ih).
    replace (lm g ÷ lm h) with (lm g) in Rank by monomials. rewrite E in *.
    apply span_in with (lc h * sc g).
    + exists {| vec := koszul (vec g) (vec h); sc := lc h * sc g; sg := lm h ⋆ sg g; lc := 0; lm := lm g |},
        unit_monomial. cbn [sc sg]. split; auto. split; [apply shift_unit|]. left. right.
      split; auto. split; [|simpl; eauto]. split; [|apply koszul_value]. cbn [vec sc sg].
      eapply signed_axpy with (c := 0); eauto; [|ring]. eapply signed_raise; eauto.
      eapply signed_axpy; eauto using top_negate, signed_null.
    + exists k. rewrite (complement_gcd (lc g) (lc h)) at 2.
      transitivity (complement (lc g) (lc h) * sc g * 1); [|rewrite Unit]; ring.
  - split; auto. intros S Sub ? ?. apply C; auto. intros z [|(? & _ & u & v & ->)]; auto.
Qed.
End Koszul.
