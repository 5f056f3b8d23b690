(** The signatures of rows, derived from the steps. *)
From Grobcert Require Export Rows Certificate.

Section Signatures.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity} {lt} cmp {O : MonomialOrder lt cmp}.
Add Ring coefficients : (ring_laws (T := T)).
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).

(** The largest monomial that is listed, with the sum of the coefficients there. *)
Definition largest : poly T -> option (T * monomial) := fold_right (fun '(c, t) best =>
  match best with
  | Some (b, s) => match cmp t s with Gt => Some (c, t) | Eq => Some (c + b, s) | Lt => best end
  | None => Some (c, t)
  end) None.

Definition led_by (p : poly T) (h : option (T * monomial)) :=
  match h with Some (c, t) => top lt p t c | None => p == [] end.

Lemma largest_spec p : led_by p (largest p).
Proof.
  induction p as [|[c t] p IH]; [now simpl|]. cbn [largest fold_right]. fold (largest p).
  rewrite cons_term. pose proof (top_term c t).
  destruct (largest p) as [[b s]|]; [destruct (cmp_spec t s) as [->| |]|]; simpl in *;
    eapply top_plus; eauto using top_raise, top_zero; ring.
Qed.

Variables (F : list (poly T)) (steps : list step).

Definition leading_terms (values : N -> poly T) :=
  tabulate None (fun _ r _ => largest (values r)) (sources F steps).

Variable (c : cover).

(** What the module order needs to know of each root. *)
Definition places (leads : N -> option (T * monomial)) : N -> N * monomial * N :=
  let numbers := index (fun x => [snd x]) (number 0 (roots c)) in
  fun r => let k := hd 0%N (map fst (get [] numbers r)) in
  match ordering c, leads r with
  | Schreyer, Some (_, m) => (0%N, m, k)
  | PositionFirst, _ => (k, unit_monomial, k)
  | _, _ => (0%N, unit_monomial, k)
  end.

Record signature := { factor : T; at_ : N * monomial; sort_key : key }.
Inductive bound := Unknown | Zero | Bounded (s : signature).

Definition multiplied (h : option (T * monomial)) (b : bound) : bound :=
  match b, h with
  | Unknown, _ => Unknown
  | Bounded s, Some (a, t) =>
    Bounded {| factor := a * factor s; at_ := t ⋆ at_ s; sort_key := shift_key t (sort_key s) |}
  | _, _ => Zero
  end.

Definition added (a b : bound) : bound :=
  match a, b with
  | Unknown, _ | _, Unknown => Unknown
  | Zero, _ => b
  | _, Zero => a
  | Bounded s, Bounded t =>
    match key_cmp cmp (sort_key s) (sort_key t) with
    | Gt => a
    | Lt => b
    | Eq => Bounded {| factor := factor s + factor t; at_ := at_ s; sort_key := sort_key s |}
    end
  end.

(** The rows that a step names, each with the largest term of its multiplier. *)
Definition multipliers (leads : N -> option (T * monomial)) (s : step) :=
  match s with
  | Sum l => map (fun '(r, q) => (r, largest (read q))) l
  | Koszul a b => [(a, leads b); (b, option_map (fun '(c, t) => (- c, t)) (leads a))]
  end.

Variable place : N -> N * monomial * N.

Definition signatures leads : table bound :=
  let is_root := has (set_of (roots c)) in
  tabulate Unknown (fun look r source =>
    if is_root r
    then Bounded {| factor := 1; at_ := (r, unit_monomial); sort_key := key_of place (r, unit_monomial) |}
    else match source with
    | inl _ => Unknown
    | inr s => fold_right (fun '(r, h) => added (multiplied h (look r))) Zero (multipliers leads s)
    end) (sources F steps).

Definition module_less (a b : N * monomial) := key_lt lt (key_of place a) (key_of place b).
Let M : ModuleOrder lt module_less _ := keyed_order O place.
Notation dom := (roots c).

Definition bounds (b : bound) (w : vector T) :=
  match b with
  | Unknown => False
  | Zero => forall i, w i == []
  | Bounded s => signed dom module_less w (at_ s) (factor s) /\ In (fst (at_ s)) dom /\
    sort_key s = key_of place (at_ s)
  end.

Lemma multiplied_spec q h b w : led_by q h -> bounds b w -> bounds (multiplied h b) (fun i => q ⊗ w i).
Proof.
  destruct b as [| |s]; [easy|simpl; intros _ E i; rewrite E; ring|].
  destruct h as [[a t]|]; simpl; [|intros E _ i; rewrite E; ring].
  intros Q (S & I & ->). rewrite key_shift. split; auto. now apply (signed_product (M := M) dom).
Qed.

Lemma added_spec a b u v : bounds a u -> bounds b v -> bounds (added a b) (fun i => u i ⊕ v i).
Proof.
  destruct a as [| |s], b as [| |t]; try easy; simpl.
  - intros U V i. now rewrite U, V.
  - intros U [V ?]. split; auto. apply (signed_ext _ _ _ _ _ V). intro. now rewrite U.
  - intros [U ?] V. split; auto. apply (signed_ext _ _ _ _ _ U). intro. rewrite V. ring.
  - intros (U & ? & A) (V & ? & B). rewrite A at 1. rewrite B at 1.
    destruct (cmp_spec (WellOrder := module_order (ModuleOrder := M)) (at_ s) (at_ t)) as [E| |];
      simpl; (split; [|auto]).
    + apply signed_plus; congruence.
    + replace (factor t) with (0 + factor t) by ring. apply signed_plus; eauto using (signed_raise (M := M) dom).
    + replace (factor s) with (factor s + 0) by ring. apply signed_plus; eauto using (signed_raise (M := M) dom).
Qed.

Hypothesis ordered : steps_ordered F steps = true.
Hypothesis roots_distinct : NoDup dom.
Notation values := (get [] (replay F steps)).
Notation leads := (get None (leading_terms values)).

Lemma leads_spec r : led_by (values r) (leads r).
Proof.
  revert r. apply (tabulate_spec (fun r => led_by (values r))); auto using largest_spec.
  intros r E%no_row. simpl. rewrite replay_spec, E by auto. apply value_null.
Qed.

Lemma multipliers_spec s :
  Forall2 (fun x y => fst x = fst y /\ led_by (snd x) (snd y)) (summands values s) (multipliers leads s).
Proof.
  destruct s as [l|a b]; simpl.
  - induction l as [|[r q] l]; constructor; auto. split; auto. simpl.
    pose proof (largest_spec (read q)) as H. destruct largest as [[]|]; simpl in *;
      [eapply top_identical|rewrite load_spec]; eauto using load_spec.
  - repeat constructor; [apply leads_spec|]. simpl. pose proof (leads_spec a) as H.
    destruct (leads a) as [[]|]; simpl in *; [now apply top_negate|now rewrite H].
Qed.

(** If the roots are first rows, a vector over them is the row's own. *)
Definition roots_first := incl dom (range 0 (length (first_rows F))).
Definition stands_for (r : N) (w : vector T) :=
  value dom values w == values r /\ (roots_first -> forall i, w i == row F steps r i).

Theorem signatures_spec r : let b := get Unknown (signatures leads) r in
  b <> Unknown -> exists w, bounds b w /\ stands_for r w.
Proof.
  revert r. apply (tabulate_spec (fun r b => b <> Unknown -> exists w, bounds b w /\ stands_for r w)); [easy|].
  intros look r source I IH. destruct has eqn:Root.
  { apply has_spec in Root. intros _. exists (unit_vector r). split.
    - split; [apply (signed_unit (M := M) dom)|auto].
    - split; [now apply value_unit|]. intros First i. now rewrite first_row by auto. }
  destruct source as [|s]; [easy|]. unfold stands_for.
  setoid_rewrite (value_summands _ _ ordered _ _ I). setoid_rewrite (row_summands _ _ ordered _ _ _ I).
  assert (Lt : forall x, In x (summands values s) -> (fst x < r)%N).
  { intros [] ?%summands_operands. now apply (source_spec _ _ ordered _ _ I). }
  induction (multipliers_spec s) as [|[k q] [? h] l l' [E Q] _ Rest]; intro Known.
  { exists null. split; [now intro|split; [apply value_null|reflexivity]]. }
  simpl in E, Q, Known. subst. cbn [fold_right].
  destruct Rest as (v & V & Vv & Vr); [auto with datatypes|intro E; rewrite E in Known; now destruct multiplied|].
  edestruct IH as (u & U & Uv & Ur); [apply Lt; now left|simpl; intro E; now rewrite E in Known|].
  exists (axpy q u v). split; [apply added_spec; auto; now apply multiplied_spec|]. split.
  - now rewrite value_axpy, sum_cons, Uv, Vv.
  - intros First i. unfold axpy. now rewrite sum_cons, Ur, Vr.
Qed.
End Signatures.

#[global] Arguments signature T {K}.
#[global] Arguments bound T {K}.
#[global] Arguments module_less {K} lt place a b.
#[global] Arguments bounds {T R K} lt c place b w.
