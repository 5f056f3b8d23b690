(** Tests the two conditions of the cover theorem. *)
From Grobcert Require Export Signature Pairs.

Section Evidence.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity} {lt} cmp {O : MonomialOrder lt cmp}.
Add Ring coefficients : (ring_laws (T := T)).

(** A row of G, or one of Z, which has the coefficient 0. *)
Record item := { origin : N; mark : signature T; coefficient : T; lead_at : monomial; in_Z : bool }.

Definition is_known (b : bound T) := match b with Unknown => false | _ => true end.

Definition items_G (sigs : N -> bound T) (leads : N -> option (T * monomial)) := flat_map (fun r =>
  match sigs r, leads r with
  | Bounded s, Some (a, m) => if is_equal a 0 then [] else [Build_item r s a m false]
  | _, _ => []
  end).

Definition items_Z (sigs : N -> bound T) := flat_map (fun r =>
  match sigs r with Bounded s => [Build_item r s 0 unit_monomial true] | _ => [] end).

(** Whether the gcd of [d] and the usable signatures' coefficients divides the target. *)
Fixpoint gather (usable : item -> bool) (target d : T) (l : list item) : bool :=
  match l with
  | [] => is_divisor d target
  | x :: l => if usable x
    then let d := gcd (factor (mark x)) d in is_divisor d target ||| gather usable target d l
    else gather usable target d l
  end.

Lemma gather_spec P usable target l : (forall x, In x l -> usable x = true -> span P (factor (mark x))) ->
  forall d, span P d -> gather usable target d l = true -> span P target.
Proof.
  induction l as [|x l IH]; simpl; intros H d S; [intros ?%is_divisor_spec; eauto using span_multiple|].
  destruct (usable x) eqn:U; [|apply IH; auto].
  assert (S' : span P (gcd (factor (mark x)) d)) by auto using span_gcd.
  intros [X%is_divisor_spec|X]%either; [exact (span_multiple _ _ _ S' X)|apply IH with (2 := S'); auto].
Qed.

Definition by_root (items : list item) := index (fun x => [fst (at_ (mark x))]) items.

Definition in_J files (σ : N * monomial) (low : monomial -> bool) (target : T) : bool :=
  gather (fun x => let s := snd (at_ (mark x)) in
    is_factor s (snd σ) &&& (in_Z x ||| low (snd σ ÷ s ⋅ lead_at x))) target 0 (get [] files (fst σ)).

Definition ranks_above (g h : item) : bool := is_less (key_cmp cmp
  (shift_key (lead_at g) (sort_key (mark h))) (shift_key (lead_at h) (sort_key (mark g)))).

Definition pair_covered files (g h : item) : bool :=
  let t := lead_at h ÷ lead_at g in let μ := t ⋅ lead_at g in
  in_J files (t ⋆ at_ (mark g)) (fun ν => is_less (cmp ν μ))
    (complement (coefficient g) (coefficient h) * factor (mark g)).

Definition pairs_covered (unlisted : bool) files (G : list item) : bool :=
  let by_key := index (partner_keys coefficient lead_at) G in
  all (fun g => all_minimal coefficient lead_at (complement (coefficient g))
    (fun h => ranks_above g h &&& negb (unlisted &&& is_coprime coefficient lead_at g h))
    (pair_covered files g) g (if unlisted then partners coefficient lead_at G by_key g else G)) G.

Variables (F : list (poly T)) (steps : list step) (c : cover).

(** Also tests that the rows [descendants] come from the roots, and then [more] of G. *)
Definition check_cover (values : N -> poly T) (descendants : list N) (more : list item -> verdict) :=
  let leads := get None (leading_terms cmp F steps values) in
  let sigs := get Unknown (signatures cmp F steps c (places c leads) leads) in
  let G := items_G sigs leads (elements c) in
  let files := by_root (items_Z sigs (zeros c) ++ G) in
  need "repeated-root" (distinct (roots c)) ;;
  need "signature" (all (fun r => is_known (sigs r)) (descendants ++ elements c ++ zeros c)) ;;
  need "cover-element" (count G =? count (elements c))%N ;;
  need "syzygy" (all (fun r => if values r then true else false) (zeros c)) ;;
  need "cover-root" (all (fun i => in_J files (i, unit_monomial) (fun _ => true) 1) (roots c)) ;;
  need "cover-pair" (pairs_covered (unlisted_koszul c) files G) ;;
  more G.

Hypothesis ordered : steps_ordered F steps = true.
Notation values := (get [] (replay F steps)).
Notation dom := (roots c).

Section Conditions.
Hypothesis roots_distinct : NoDup dom.
Let leads := get None (leading_terms cmp F steps values).
Let place := places c leads.
Let sigs := get Unknown (signatures cmp F steps c place leads).
Let Gs := items_G sigs leads (elements c).
Let files := by_root (items_Z sigs (zeros c) ++ Gs).
Let mlt := module_less lt place.
Let M : ModuleOrder lt mlt _ := keyed_order O place.
Hypothesis Z_vanishes : forall r, In r (zeros c) -> values r = [].

Let of_item (x : item) (w : vector T) :=
  {| vec := w; sc := factor (mark x); sg := at_ (mark x); lc := coefficient x; lm := lead_at x |}.
Let G e := exists x w, In x Gs /\ e = of_item x w /\ is_element lt mlt dom values e.
Let Z e := is_syzygy mlt dom values e /\ exists r, In r (zeros c) /\ stands_for F steps c r (vec e).

Lemma item_G x : In x Gs -> in_Z x = false /\ coefficient x <> 0 /\ In (fst (at_ (mark x))) dom /\
  sort_key (mark x) = key_of place (at_ (mark x)) /\
  generated dom values (values (origin x)) /\ exists w, G (of_item x w).
Proof.
  intro I. pose proof I as (r & _ & X)%in_flat_map.
  pose proof (signatures_spec cmp F steps c place ordered roots_distinct r) as S.
  pose proof (leads_spec cmp F steps ordered r) as V. fold leads sigs in S, V. cbn zeta in S.
  destruct (sigs r); try easy. destruct (leads r) as [[a m]|]; [|easy].
  destruct (is_equal_spec a 0); [easy|]. destruct X as [<-|[]].
  destruct S as (w & (? & ? & ?) & E & _); [easy|]. simpl. repeat split; auto; [now exists w|].
  eexists w, _, w. split; [exact I|]. split; auto. split; [|split]; auto. eapply top_identical; eauto.
Qed.

Lemma in_J_spec σ low (P : monomial -> Prop) a : (forall m, low m = true -> P m) ->
  in_J files σ low a = true -> J G Z σ P a.
Proof.
  intro Low. apply gather_spec; [|constructor].
  intros x [I [E|[]]]%index_spec [Fs%is_factor_spec U%either]%both.
  apply span_in with (factor (mark x)); [|apply divides_refl].
  assert (snd σ ÷ snd (at_ (mark x)) ⋆ at_ (mark x) = σ)
    by (destruct σ; unfold shift; simpl in *; f_equal; auto; monomials).
  apply in_app_or in I as [(r & Ir & X)%in_flat_map|(No & _ & _ & _ & _ & w & ?)%item_G].
  - pose proof (signatures_spec cmp F steps c place ordered roots_distinct r) as S.
    fold leads sigs in S. cbn zeta in S. destruct (sigs r); try easy. destruct X as [X|[]].
    destruct S as (w & [? _] & St); [easy|]. exists (of_item x w). eexists. split; auto. split; eauto.
    left. subst x. split; eauto. split; auto. simpl. now rewrite (proj1 St), Z_vanishes.
  - exists (of_item x w). eexists. split; auto. split; eauto. destruct U; [congruence|auto].
Qed.

Lemma conditions_spec :
  all (fun i => in_J files (i, unit_monomial) (fun _ => true) 1) dom = true ->
  pairs_covered (unlisted_koszul c) files Gs = true ->
  (forall f m a, generated dom values f -> top lt f m a ->
    span (fun b => exists x, In x Gs /\ b = coefficient x /\ factor_of (lead_at x) m) a) /\
  forall S, submodule dom S -> (forall r w, In r (zeros c) -> stands_for F steps c r w -> S w) ->
    (unlisted_koszul c = true -> forall u v, S (koszul dom values u v)) ->
    forall w, value dom values w == [] -> S w.
Proof.
  intros C1 C2. destruct (cover_unlisted (O := O) (M := M) dom values (unlisted_koszul c) G Z) as [W C].
  - intros e (x & w & I%item_G & -> & ?). tauto.
  - now intros z [].
  - intros i I. apply (span_incl _ _ _ (in_J_spec _ _ (fun _ => True) _ (fun _ _ => Logic.I)
      (proj1 (all_spec _ _) C1 i I))).
    intros a (g & t & ? & E & ?). exists g. split; auto. split; [|tauto]. destruct (sg g).
    apply pair_equal_spec in E as [<- E]. cbn [fst snd] in *. f_equal. monomials.
  - intros ? ? (g & u & Ig & -> & _) (h & v & Ih & -> & _). cbn [lc lm of_item].
    set (others := if unlisted_koszul c
      then partners coefficient lead_at Gs (index (partner_keys coefficient lead_at) Gs) g else Gs).
    assert (In h others \/ unlisted_koszul c = true /\
      coprime (coefficient g) (lead_at g) (coefficient h) (lead_at h)) as [I|]; auto.
    { unfold others. destruct (partners_spec coefficient lead_at Gs g h Ih), (unlisted_koszul c); auto. }
    destruct (unlisted_koszul c &&& is_coprime coefficient lead_at g h) eqn:Skip.
    { apply both in Skip as [? ?%is_coprime_spec]. auto. }
    right. intro Rank. pose proof (proj1 (all_spec _ _) C2 g Ig) as Min.
    apply item_G in Ig as (_ & N & _ & Kg & _), Ih as (_ & _ & _ & Kh & _).
    eapply all_minimal_spec with (h := h) in Min; auto using complement_monotone.
    + destruct Min as (k & _ & _ & Test & ? & ?). eapply (covered_multiple (O := O)); eauto. revert Test. apply in_J_spec. intro. apply (is_less_spec _).
    + rewrite Skip. apply both. split; auto. unfold ranks_above. rewrite Kg, Kh, <- !key_shift.
      apply (is_less_spec (module_order (ModuleOrder := M))). revert Rank. cbn [lm sg of_item].
      apply (rank_anywhere (M := M) (lead_at g) (lead_at h)); monomials.
  - split.
    + intros f m a [w E] V. symmetry in E. apply (span_incl _ _ _ (W w m a (top_identical _ _ _ _ V E))).
      intros b (? & (x & u & ? & -> & _) & ?). eauto.
    + intros S Sub HZ. apply C; auto. intros z (_ & r & ? & ?). eauto.
Qed.
End Conditions.

Theorem check_cover_spec descendants more : check_cover values descendants more = Verified ->
  NoDup dom /\ (forall r, In r descendants -> generated dom values (values r)) /\
  (exists G, more G = Verified /\ (forall x, In x G -> generated dom values (values (origin x))) /\
    forall f m a, generated dom values f -> top lt f m a ->
      span (fun b => exists x, In x G /\ b = coefficient x /\ factor_of (lead_at x) m) a) /\
  forall S, submodule dom S -> (forall r w, In r (zeros c) -> stands_for F steps c r w -> S w) ->
    (unlisted_koszul c = true -> forall u v, S (koszul dom values u v)) ->
    forall w, value dom values w == [] -> S w.
Proof.
  intros [Distinct%need_spec%distinct_spec [Known%need_spec [_ [Vanish%need_spec
    [C1%need_spec [C2%need_spec More]%then_spec]%then_spec]%then_spec]%then_spec]%then_spec]%then_spec.
  rewrite all_spec in Known, Vanish. apply conditions_spec in C2 as [W C]; auto.
  2: { intros r V%Vanish. now destruct (values r). }
  repeat split; auto.
  - intros r I. specialize (Known r (in_or_app _ _ _ (or_introl I))).
    edestruct (signatures_spec cmp F steps c) as (w & _ & E & _); auto; [|exists w; symmetry; exact E].
    intro E. rewrite E in Known. discriminate.
  - eexists. split; [exact More|]. split; auto. intros x I. now apply item_G in I.
Qed.
End Evidence.

#[global] Arguments item T {K}.
