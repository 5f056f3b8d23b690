(* The ways in which a file gets no further than its decoding. *)

exception Unreadable of string
exception Not_covered of string

(* An obligation of docs/certificates.md that the checker's types cannot even break. *)
exception Rejected of string
