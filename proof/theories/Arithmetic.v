(** Sums and products by merging. Results are right for any lists; they have no like terms if the
    arguments descend in the order that the merge uses. *)
From Grobcert Require Export Poly Table.

Section Arithmetic.
Context {T} {R : Ring T} {D : Domain T} {L : Laws T} {K : Arity}.
Add Ring coefficients : (ring_laws (T := T)).
Add Ring polynomials : (poly_ring (T := T)) (setoid identical_equivalence poly_ext).
Implicit Types p q : poly T.

Definition merge (cmp : monomial -> monomial -> comparison) :=
  fix merge (p q : poly T) {struct p} : poly T :=
  match p with
  | [] => q
  | x :: p' => (fix along (q : poly T) := match q with
    | [] => p
    | y :: q' =>
      match cmp (snd x) (snd y) with
      | Gt => x :: merge p' q
      | Lt => y :: along q'
      | Eq => let c := fst x + fst y in if is_equal c 0 then merge p' q' else (c, snd x) :: merge p' q'
      end
    end) q
  end.

Lemma merge_spec cmp : (forall a b, cmp a b = Eq -> a = b) -> forall p q, merge cmp p q == p ⊕ q.
Proof.
  intro E. induction p as [|[a s] p IHp]; [reflexivity|]. induction q as [|[b t] q IHq]; [simpl; ring|].
  cbn [merge fst snd] in *. destruct (cmp s t) eqn:C.
  - apply E in C as <-. transitivity (term (a + b) s ⊕ merge cmp p q).
    + destruct (is_equal_spec (a + b) 0) as [->|]; [rewrite term_zero|]; reflexivity.
    + rewrite IHp, term_add, (cons_term a), (cons_term b). ring.
  - rewrite (cons_term b t), IHq, (cons_term b t). ring.
  - rewrite (cons_term a s), IHp, (cons_term a s). ring.
Qed.

Definition scale (c : T) (t : monomial) p : poly T := map (fun '(b, m) => (c * b, t ⋅ m)) p.

Lemma scale_spec c t p : scale c t p = term c t ⊗ p.
Proof. symmetry. apply app_nil_r. Qed.

(** A sum in the making is a binary counter of partial sums, so that merges are balanced. *)
Fixpoint carry p (parts : list (poly T)) : list (poly T) :=
  match parts with
  | [] => [p]
  | [] :: parts => p :: parts
  | q :: parts => [] :: carry (merge stored p q) parts
  end.

Notation content parts := (sum parts (fun p : poly T => p)).

Lemma carry_spec parts : forall p, content (carry p parts) == p ⊕ content parts.
Proof.
  induction parts as [|[|x q] parts IH]; intro p; cbn [carry]; rewrite ?sum_cons; try ring.
  rewrite IH, (merge_spec _ stored_eq). ring.
Qed.

Definition total (parts : list (poly T)) : poly T := fold_left (merge stored) parts [].

Lemma total_spec parts : total parts == content parts.
Proof.
  unfold total. transitivity ([] ⊕ content parts); [|reflexivity]. generalize (@nil (T * monomial)).
  induction parts; intro p; simpl; rewrite ?sum_nil, ?sum_cons, ?IHparts, ?(merge_spec _ stored_eq); ring.
Qed.

(** Adds up like terms, and sorts them for storage. *)
Definition collect p : poly T :=
  total (fold_left (fun parts x => if is_equal (fst x) 0 then parts else carry [x] parts) p []).

Lemma collect_spec p : collect p == p.
Proof.
  unfold collect. rewrite total_spec. transitivity (p ⊕ content []); [|rewrite sum_nil; ring].
  generalize (@nil (poly T)). induction p as [|[c m] p IH]; intro parts; [reflexivity|].
  simpl. rewrite IH, (cons_term c m p). fold (term c m).
  destruct (is_equal_spec c 0) as [->|]; rewrite ?term_zero, ?carry_spec; ring.
Qed.

Definition add_multiples p q parts := fold_left (fun parts '(c, t) => carry (scale c t q) parts) p parts.

Lemma add_multiples_spec q p : forall parts, content (add_multiples p q parts) == p ⊗ q ⊕ content parts.
Proof.
  induction p as [|[c m] p IH]; intro parts; [reflexivity|].
  simpl. rewrite IH, carry_spec, scale_spec, (cons_term c m p). ring.
Qed.

(** The sum of the products of the two factors of each item. *)
Definition products {A} (l : list A) (factors : A -> poly T * poly T) : poly T :=
  total (fold_left (fun parts a => let (p, q) := factors a in
    if shorter q p then add_multiples q p parts else add_multiples p q parts) l []).

Lemma products_spec {A} (l : list A) f : products l f == sum l (fun a => fst (f a) ⊗ snd (f a)).
Proof.
  unfold products. rewrite total_spec.
  transitivity (sum l (fun a => fst (f a) ⊗ snd (f a)) ⊕ content []); [|rewrite sum_nil; ring].
  generalize (@nil (poly T)). induction l as [|a l IH]; intro parts; [reflexivity|].
  simpl. rewrite IH, sum_cons. destruct (f a) as [p q]. simpl.
  destruct (shorter q p); rewrite add_multiples_spec; ring.
Qed.

Definition multiply p q := products [(p, q)] (fun x => x).

Lemma multiply_spec p q : multiply p q == p ⊗ q.
Proof. unfold multiply. rewrite products_spec, sum_cons, sum_nil. simpl. ring. Qed.

Definition load (l : literal) : poly T := collect (read l).

Lemma load_spec l : load l == read l.
Proof. apply collect_spec. Qed.
End Arithmetic.
