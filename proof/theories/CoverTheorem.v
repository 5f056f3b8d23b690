(** The cover theorem of docs/mathematics.md, over any Bézout domain. G and Z need not be finite. *)
From Grobcert Require Export Vector.

Section Cover.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity}.
Context {lt cmp} {O : MonomialOrder lt cmp} {mlt mcmp} {M : ModuleOrder lt mlt mcmp}.
Add Ring coefficients : (ring_laws (T := T)).
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).
Variables (dom : list N) (root : N -> poly T).
Notation value := (value dom root).
Notation signed := (signed dom mlt).
Notation top := (top lt).

(** A vector with its signature sc·sg and, in G, the leading term lc·lm of its value. *)
Record element := { vec : vector T; sc : T; sg : N * monomial; lc : T; lm : monomial }.

Definition is_element (g : element) :=
  signed (vec g) (sg g) (sc g) /\ top (value (vec g)) (lm g) (lc g) /\ lc g <> 0.
Definition is_syzygy (z : element) := signed (vec z) (sg z) (sc z) /\ value (vec z) == [].

Variables G Z : element -> Prop.

(** J(σ, μ) is [J σ (fun ν => lt ν μ)]. *)
Definition J (σ : N * monomial) (low : monomial -> Prop) : T -> Prop :=
  span (fun c => exists g t, c = sc g /\ t ⋆ sg g = σ /\ (Z g \/ G g /\ low (t ⋅ lm g))).

Definition condition_1 := forall i, In i dom ->
  span (fun c => exists g, c = sc g /\ sg g = (i, unit_monomial) /\ (Z g \/ G g)) 1.

(** With t = μ/lm g, for σ = t·s(g): k·c(g) lies in J(σ, μ). *)
Definition covered (g : element) (k : T) (t : monomial) :=
  J (t ⋆ sg g) (fun ν => lt ν (t ⋅ lm g)) (k * sc g).

(** Condition 2 at one pair. [lm h ÷ lm g] is μ/lm g, and [complement a b] is b/gcd(a, b). *)
Definition condition_2 (g h : element) :=
  mlt (lm g ÷ lm h ⋆ sg h) (lm h ÷ lm g ⋆ sg g) -> covered g (complement (lc g) (lc h)) (lm h ÷ lm g).

Definition weak_basis := forall w μ c, top (value w) μ c ->
  span (fun a => exists g, G g /\ a = lc g /\ factor_of (lm g) μ) c.

Definition generates_syzygies := forall S, submodule dom S -> (forall z, Z z -> S (vec z)) ->
  forall w, value w == [] -> S w.

Lemma covered_multiple g k k' t t' : covered g k t -> k ∣ k' -> factor_of t t' -> covered g k' t'.
Proof.
  intros C [l ->] F. apply span_multiple with (k * sc g); [|exists l; ring].
  apply (span_incl _ _ _ C). intros c (h & s & -> & E & H). exists h, (t' ÷ t ⋅ s). split; auto. split.
  - rewrite <- shift_shift, E, shift_shift. f_equal. monomials.
  - destruct H as [|[? H]]; auto. right. split; auto. apply (less_times (t' ÷ t)) in H.
    replace (t' ÷ t ⋅ s ⋅ lm h) with (t' ÷ t ⋅ (s ⋅ lm h)) by monomials.
    now replace (t' ⋅ lm g) with (t' ÷ t ⋅ (t ⋅ lm g)) by monomials.
Qed.

(** Whether g ranks above h can be read off at any common multiple of the leading monomials. *)
Lemma rank_anywhere a b s t s' t' (x y : N * monomial) : s ⋅ a = t ⋅ b -> s' ⋅ a = t' ⋅ b ->
  mlt (t ⋆ y) (s ⋆ x) -> mlt (t' ⋆ y) (s' ⋆ x).
Proof.
  intros E E' H. apply (shift_cancel M s). apply (less_shift s') in H. rewrite !shift_shift in *.
  replace (s ⋅ t') with (s' ⋅ t) by monomials. now replace (s ⋅ s') with (s' ⋅ s) by monomials.
Qed.

Hypothesis G_elements : forall g, G g -> is_element g.
Hypothesis Z_syzygies : forall z, Z z -> is_syzygy z.
Hypothesis roots_covered : condition_1.
Hypothesis pairs_covered : forall g h, G g -> G h -> condition_2 g h.

Let leads (P : N * monomial -> Prop) μ :=
  span (fun a => exists g t, G g /\ a = lc g /\ t ⋅ lm g = μ /\ P (t ⋆ sg g)).

(** The claim T(μ) = J(μ), given (a) below σ. It descends through the levels. *)
Lemma descend σ (low : monomial -> Prop) w c : In (fst σ) dom ->
  (forall v, signed v σ 0 -> forall μ a, top (value v) μ a -> leads (fun τ => mlt τ σ) μ a) ->
  signed w σ c -> (forall ν, low ν \/ top (value w) ν 0) -> J σ low c.
Proof.
  intros I A W Low.
  assert (Zero : forall x, x = 0 -> J σ low x) by (intros ? ->; constructor).
  assert (Level : forall ν g t, G g -> t ⋆ sg g = σ -> t ⋅ lm g = ν ->
    forall s, sc g ∣ s * c -> J σ low (s * c)).
  { intro ν. induction (less_wf (lt := lt) ν) as [ν _ IH]. intros g t Gg Sg Lg s Ds.
    destruct (Low ν) as [|Top]; [apply (span_in _ (sc g)); auto; exists g, t; subst; auto|].
    destruct Ds as [k E], (G_elements g Gg) as (S & V & N).
    assert (H : leads (fun τ => mlt τ σ) ν (k * lc g)).
    { apply (A (axpy (term k t) (vec g) (axpy (term (- s) unit_monomial) w null))).
      - eapply signed_axpy with (c := - s * c); eauto using top_term; [|rewrite <- E; ring].
        eapply signed_axpy; eauto using top_term, signed_null, eq_sym, shift_unit. ring.
      - eapply top_axpy with (c := 0); eauto using top_term; [|ring].
        eapply top_axpy; eauto using top_term, top_zero, value_null; [monomials|ring]. }
    apply (locally _ _ _ H).
    - intros x X. apply Zero. rewrite E. transitivity (x * k * sc g); [ring|].
      rewrite (cancel (x * k) 0 (lc g)); auto; [ring|]. transitivity (x * (k * lc g)); [|rewrite X]; ring.
    - intros x ? (h & t' & Gh & -> & Lh & Sh) X.
      assert (C : covered g (x * k) t).
      { eapply covered_multiple; [apply (pairs_covered g h Gg Gh)| |monomials].
        - rewrite <- Sg in Sh. revert Sh. apply (rank_anywhere (lm g) (lm h)); monomials.
        - apply complement_spec; auto. now replace (x * k * lc g) with (x * (k * lc g)) by ring. }
      unfold covered in C. rewrite Sg, Lg in C.
      replace (x * k * sc g) with (x * (s * c)) in C by (rewrite E; ring).
      apply (locally _ _ _ C); [exact (fun y => Zero _)|]. intros y ? (f & r & -> & Sf & [Zf|[Gf Lf]]) Y.
      + apply (span_in _ (sc f)); auto. exists f, r. auto.
      + replace (y * (x * (s * c))) with (y * x * s * c) in * by ring. eapply IH; eauto. }
  apply (locally _ _ _ (roots_covered _ I)).
  - intros s E. apply Zero. transitivity (s * 1 * c); [|rewrite E]; ring.
  - intros s ? (g & -> & Sg & H) [k E].
    assert (Ds : sc g ∣ s * c) by (exists (k * c); transitivity (s * 1 * c); [|rewrite E]; ring).
    assert (S : snd σ ⋆ sg g = σ) by (rewrite Sg; destruct σ; unfold shift; simpl; f_equal; monomials).
    destruct H; [apply (span_in _ (sc g)); auto; exists g, (snd σ); auto|eapply Level; eauto].
Qed.

(** An induction over the signatures of vectors. *)
Lemma by_signature (P : (N * monomial -> Prop) -> vector T -> Prop) :
  (forall Q w, (forall i, In i dom -> w i == []) -> P Q w) ->
  (forall (Q Q' : _ -> Prop) w, P Q w -> (forall τ, Q τ -> Q' τ) -> P Q' w) ->
  (forall σ, In (fst σ) dom -> (forall v, signed v σ 0 -> P (fun τ => mlt τ σ) v) ->
    forall w c, signed w σ c -> P (fun τ => τ = σ \/ mlt τ σ) w) ->
  (forall σ v, In (fst σ) dom -> signed v σ 0 -> P (fun τ => mlt τ σ) v) /\ forall w, P (fun _ => True) w.
Proof.
  intros Null Weaken Step.
  assert (H : forall σ v, In (fst σ) dom -> signed v σ 0 -> P (fun τ => mlt τ σ) v).
  { intro σ. induction (less_wf (lt := mlt) σ) as [σ _ IH]. intros v I [V B].
    destruct (signed_exists (M := M) dom v) as [|(s & c & Is & N & S)]; auto.
    assert (mlt s σ).
    { destruct S as [<- _], (cmp_spec (lt := mlt) s σ) as [->| |]; [easy..|]. destruct N, s. now apply B. }
    eapply Weaken; [apply (Step s Is) with c; auto|]. intros τ [->|]; eauto using (less_trans (lt := mlt)). }
  split; auto. intro w. destruct (signed_exists (M := M) dom w) as [|(s & c & Is & N & S)]; auto.
  eapply Weaken; [apply (Step s Is) with c|]; auto.
Qed.

Lemma subtract u w σ c : In (fst σ) dom -> signed u σ c -> signed w σ c ->
  signed (axpy (term (- (1)) unit_monomial) u w) σ 0.
Proof. intros. eapply signed_axpy; eauto using top_term, eq_sym, shift_unit. ring. Qed.

(** Statement (a). *)
Lemma statement_a (P := fun Q w => forall μ a, top (value w) μ a -> leads Q μ a) :
  (forall σ v, In (fst σ) dom -> signed v σ 0 -> P (fun τ => mlt τ σ) v) /\ forall w, P (fun _ => True) w.
Proof.
  assert (Weaken : forall (Q Q' : _ -> Prop) μ a, leads Q μ a -> (forall τ, Q τ -> Q' τ) -> leads Q' μ a).
  { intros Q Q' μ a H ?. apply (span_incl _ _ _ H). intros ? (g & t & ? & ? & ? & ?). exists g, t. auto. }
  apply by_signature; unfold P; [|eauto|].
  { intros Q w E μ a [<- _]. rewrite (value_ext dom root w null E μ), value_null. constructor. }
  intros σ I A w c W μ a V.
  assert (C : J σ (fun ν => ν = μ \/ lt ν μ) c).
  { apply (descend σ _ w); auto. intro ν. destruct (cmp_spec (lt := lt) ν μ); eauto using top_raise. }
  assert (exists u b, signed u σ c /\ top (value u) μ b /\ leads (fun τ => τ = σ \/ mlt τ σ) μ b)
    as (u & b & U & B & H).
  { clear W. induction C as [|k ? x (g & t & -> & Sg & H) _ (u & b & U & B & IH)].
    { exists null, 0. split; [apply signed_null|split; [apply top_zero, value_null|constructor]]. }
    exists (axpy (term k t) (vec g) u).
    assert (signed (vec g) (sg g) (sc g)) by (destruct H as [H|[H _]]; [apply Z_syzygies|apply G_elements]; auto).
    assert (signed (axpy (term k t) (vec g) u) σ (k * sc g + x)) by (eapply signed_axpy; eauto using top_term).
    assert (Below : top (term k t ⊗ value (vec g)) μ 0 -> top (value (axpy (term k t) (vec g) u)) μ b).
    { intro. eapply top_identical; [|apply value_axpy]. eapply top_plus; eauto. ring. }
    destruct H as [H|[H [E|E]]].
    - exists b. split; [|split]; auto. apply Below, top_zero. rewrite (proj2 (Z_syzygies g H)). ring.
    - exists (k * lc g + b). destruct (G_elements g H) as (_ & ? & _). split; [|split]; auto.
      + eapply top_axpy; eauto using top_term.
      + constructor; auto. exists g, t. auto.
    - exists b. split; [|split]; auto. destruct (G_elements g H) as (_ & ? & _).
      apply Below. eapply (top_raise (O := O)); [|exact E]. eapply (top_product (O := O)); eauto using top_term. }
  apply (span_eq _ (1 * b + (a - b))); [apply span_linear; auto|ring].
  apply (Weaken (fun τ => mlt τ σ) (fun τ => τ = σ \/ mlt τ σ) μ); auto.
  apply (A _ (subtract u w σ c I U W)).
  eapply top_axpy; eauto using top_term; [monomials|ring].
Qed.

Theorem cover_theorem : weak_basis /\ generates_syzygies.
Proof.
  destruct statement_a as [A All]. split.
  { intros w μ c V. apply (span_incl _ _ _ (All w μ c V)). intros a (g & t & ? & ? & ? & _).
    exists g. repeat split; auto. monomials. }
  intros S Sub HZ. apply (by_signature (fun _ w => value w == [] -> S w)); auto.
  { intros _ w E _. apply (submodule_ext dom Sub null); auto. apply Sub. }
  intros σ I B w c W V.
  assert (C : J σ (fun _ => False) c) by (apply (descend σ _ w); eauto using top_zero).
  assert (exists u, signed u σ c /\ value u == [] /\ S u) as (u & U & E & Su).
  { clear W. induction C as [|k ? x (z & t & -> & Sg & [H|[_ []]]) _ (u & U & E & Su)].
    - exists null. split; [apply signed_null|split; [apply value_null|apply Sub]].
    - destruct (Z_syzygies z H) as [? E']. exists (axpy (term k t) (vec z) u). split; [|split].
      + eapply signed_axpy; eauto using top_term.
      + rewrite value_axpy, E, E'. ring.
      + apply (submodule_axpy dom Sub); auto. }
  eapply (submodule_linear _ _ Sub (constant 1) u _ w Su (B _ (subtract u w σ c I U W) _)).
  intros i _. unfold axpy. rewrite term_opp.
  change (term 1 unit_monomial) with (constant (T := T) 1). ring.
  Unshelve. rewrite value_axpy, E, V. ring.
Qed.
End Cover.

#[global] Arguments element T {K}.
#[global] Arguments is_element {T R K} lt mlt dom root g.
#[global] Arguments is_syzygy {T R K} mlt dom root z.
#[global] Arguments covered {T R K} lt G Z g k t.
#[global] Arguments J {T R K} G Z σ low.
#[global] Arguments condition_2 {T R D K} lt mlt G Z g h.
#[global] Arguments weak_basis {T R K} lt dom root G.
