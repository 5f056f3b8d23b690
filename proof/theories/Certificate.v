(** Certificates, the statement that one makes, and verdicts. *)
From Coq Require Import QArith.
From Coq Require String.
From Grobcert Require Export Spec.

Inductive module_order_name := Schreyer | PositionFirst | TermFirst.
Record cover := {
  ordering : module_order_name;
  roots : list N;
  elements : list N;
  zeros : list N;
  unlisted_koszul : bool }.
Inductive evidence := Absent | ByPairs | ByCover (c : cover).
Record completeness := { with_koszul : bool; own_order : list block; own_cover : cover }.

Inductive claim :=
| Basis (basis : list (literal * N)) (reduced : bool) (why : evidence)
| Cofactors (vectors : list (list literal))
| Syzygies (rows : list N) (vectors : option (list (list literal))) (complete : option completeness)
| Member (multiple : option Q) (f : literal) (power : N) (row : N) (cofactors : option (list literal))
| NotMember (f normal_form : literal) (row : option N).

Record certificate := { subject : problem; steps_of : list step; claims : list claim }.

Fixpoint basis_in (claims : list claim) : option (list literal) :=
  match claims with
  | [] => None
  | Basis basis _ _ :: _ => Some (map fst basis)
  | _ :: claims => basis_in claims
  end.

Definition extent_of (complete : option completeness) : extent :=
  match complete with
  | Some c => if with_koszul c then CompleteWithKoszul else Complete
  | None => Partial
  end.

Definition assertion_of (steps : list step) (basis : option (list literal)) (c : claim) : assertion :=
  match c with
  | Basis basis reduced _ => IsBasis (map fst basis) reduced
  | Cofactors vectors => AreCofactors (match basis with Some B => B | None => [] end) vectors
  | Syzygies _ (Some vectors) complete => AreSyzygies vectors (extent_of complete)
  | Syzygies rows None complete => RowsAreSyzygies steps rows (extent_of complete)
  | Member multiple f power _ cofactors => IsMember multiple f power cofactors
  | NotMember f normal_form _ => IsNoMember f normal_form
  end.

(** What is left of a certificate without its evidence. *)
Definition statement_of (c : certificate) : statement :=
  {| about := subject c;
     assertions := map (assertion_of (steps_of c) (basis_in (claims c))) (claims c) |}.

Inductive method := Pairs | Cover.

Export String.StringSyntax.
Notation string := String.string.
Bind Scope string_scope with String.string.

(** A rejection names an obligation of docs/certificates.md. *)
Inductive verdict := Verified | Rejected (obligation : string).

Definition need (obligation : string) (met : bool) := if met then Verified else Rejected obligation.
Notation "a ;; b" := (match a with Verified => b | Rejected o => Rejected o end)
  (at level 61, right associativity).

Fixpoint each {A} (test : A -> verdict) (l : list A) : verdict :=
  match l with [] => Verified | a :: l => test a ;; each test l end.

Definition if_given {A} (o : option A) (test : A -> verdict) : verdict :=
  match o with Some a => test a | None => Verified end.

Lemma need_spec o b : need o b = Verified -> b = true.
Proof. now destruct b. Qed.

Lemma then_spec (a b : verdict) : a ;; b = Verified -> a = Verified /\ b = Verified.
Proof. now destruct a. Qed.

Lemma each_spec {A} (test : A -> verdict) l a : each test l = Verified -> In a l -> test a = Verified.
Proof. induction l; [easy|]. intros []%then_spec [<-|]; auto. Qed.
