(* From JSON to the checker's certificate, for both versions of docs/certificates.md. *)

module P = Proved

let fail (expected : string) : 'a = raise (Refusal.Unreadable ("expected " ^ expected))

let not_covered (kind : string) (tag : string) : 'a =
  raise (Refusal.Not_covered (Printf.sprintf "the %s %S" kind tag))

(* Adds the place to a complaint. *)
let within (place : unit -> string) (decode : Json.t -> 'a) (json : Json.t) : 'a =
  try decode json
  with Refusal.Unreadable cause -> raise (Refusal.Unreadable (place () ^ ": " ^ cause))

let list (item : Json.t -> 'a) : Json.t -> 'a list = function
  | Json.List items ->
      let k = ref (-1) in
      List.rev (List.rev_map (fun json -> incr k; within (fun () -> string_of_int !k) item json) items)
  | _ -> fail "an array"

let pair (first : Json.t -> 'a) (second : Json.t -> 'b) : Json.t -> 'a * 'b = function
  | Json.List [ a; b ] -> (first a, second b)
  | _ -> fail "an array of two"

let optional (item : Json.t -> 'a) : Json.t -> 'a option = function
  | Json.Null -> None
  | json -> Some (item json)

let bool : Json.t -> bool = function Json.Bool b -> b | _ -> fail "true or false"
let string : Json.t -> string = function Json.String s -> s | _ -> fail "a string"

let natural (bits : int) : Json.t -> Z.t = function
  | Json.Natural n when Z.numbits n <= bits -> n
  | _ -> fail (Printf.sprintf "a natural number below 2^%d" bits)

let nat : Json.t -> Z.t = natural 64
let u32 : Json.t -> Z.t = natural 32

type record = { field : 'a. string -> (Json.t -> 'a) -> 'a }

(* A key that is left out reads as null. A key that [read] does not ask for is an error. *)
let record (read : record -> 'a) : Json.t -> 'a = function
  | Json.Object entries ->
      let left = ref entries in
      let field key decode =
        let json = Option.value (List.assoc_opt key !left) ~default:Json.Null in
        left := List.remove_assoc key !left;
        within (fun () -> key) decode json
      in
      let value = read { field } in
      List.iter (fun (key, _) -> raise (Refusal.Unreadable
        (Printf.sprintf "the key %S is unknown or repeated" key))) !left;
      value
  | _ -> fail "an object"

let choice (kind : string) (bare : (string * 'a) list) (tagged : (string * (Json.t -> 'a)) list) :
    Json.t -> 'a = function
  | Json.String tag when List.mem_assoc tag bare -> List.assoc tag bare
  | Json.Object [ (tag, json) ] when List.mem_assoc tag tagged ->
      within (fun () -> tag) (List.assoc tag tagged) json
  | (Json.String tag | Json.Object [ (tag, _) ])
    when not (List.mem_assoc tag bare || List.mem_assoc tag tagged) -> not_covered kind tag
  | _ -> fail ("a " ^ kind)

let integer (text : string) : Z.t =
  let first = if String.starts_with ~prefix:"-" text then 1 else 0 in
  let rec digits k = k = String.length text || (Json.is_digit text.[k] && digits (k + 1)) in
  if text = "0" || (first < String.length text && text.[first] <> '0' && digits first) then
    Z.of_string_base 10 text
  else fail "a decimal integer"

let coefficient : Json.t -> P.q = function
  | Json.List _ -> raise (Refusal.Rejected "coefficient")
  | json -> (
      match List.map integer (String.split_on_char '/' (string json)) with
      | [ qnum ] -> { P.qnum; qden = Z.one }
      | [ qnum; qden ] when Z.gt qden Z.one -> { P.qnum; qden }
      | [ _; _ ] -> raise (Refusal.Rejected "coefficient")
      | _ -> fail "an integer or a fraction")

type format = { version : int; variables : int }

let monomial (format : format) (json : Json.t) : P.sparse =
  if format.version = 1 then (
    let exponents = list u32 json in
    if List.length exponents <> format.variables then raise (Refusal.Rejected "exponents");
    let rec from v = function
      | [] -> P.Nil
      | e :: rest when Z.sign e = 0 -> from (v + 1) rest
      | e :: rest -> P.Cons (Z.of_int v, e, from (v + 1) rest)
    in
    from 0 exponents)
  else List.fold_right (fun (v, e) rest -> P.Cons (v, e, rest)) (list (pair u32 u32) json) P.Nil

let polynomial (format : format) : Json.t -> P.literal = list (pair coefficient (monomial format))

let ring : Json.t -> P.ring_name =
  choice "ring" [ ("ZZ", P.ZZ); ("QQ", P.QQ) ]
    [ ("GF(p)", fun p -> P.GF (integer (string p))); ("ZZ/n", fun n -> P.ZZ_mod (integer (string n))) ]

let order : Json.t -> P.block list =
  list (choice "block" []
    [ ("grevlex", fun n -> P.Grevlex (nat n)); ("deglex", fun n -> P.Deglex (nat n));
      ("lex", fun n -> P.Lex (nat n)); ("weights", fun w -> P.Weights (list u32 w)) ])

let step (format : format) : Json.t -> P.step =
  choice "step" []
    [ ("sum", fun json -> P.Sum (list (pair nat (polynomial format)) json));
      ("koszul", fun json -> let a, b = pair nat nat json in P.Koszul (a, b)) ]

let cover (format : format) : Json.t -> P.cover =
  let orders = [ ("schreyer", P.Schreyer); ("pot", P.PositionFirst); ("top", P.TermFirst) ] in
  record (fun r ->
      { P.ordering = r.field "module_order" (choice "module order" orders []);
        roots = r.field "roots" (list nat);
        elements = r.field "elements" (list nat);
        zeros = r.field "syzygies" (list nat);
        unlisted_koszul = format.version = 2 && r.field "unlisted_koszul" bool })

let completeness (format : format) (json : Json.t) : P.completeness =
  if format.version = 1 then
    let own_order, own_cover = pair order (cover format) json in
    { P.with_koszul = false; own_order; own_cover }
  else
    record (fun r ->
        { P.with_koszul = r.field "with_koszul" bool;
          own_order = r.field "order" order;
          own_cover = r.field "cover" (cover format) }) json

let claim (format : format) : Json.t -> P.claim =
  let polynomial = polynomial format and by_cover json = P.ByCover (cover format json) in
  let element = record (fun r -> (r.field "polynomial" polynomial, r.field "row" nat)) in
  let evidence r =
    if format.version = 1 then Option.value (r.field "cover" (optional by_cover)) ~default:P.Absent
    else
      r.field "evidence"
        (choice "evidence" [ ("absent", P.Absent); ("pairs", P.ByPairs) ]
           (* The pairs prove a basis however it was found, so a change of order goes unread. *)
           [ ("cover", by_cover); ("converted", fun _ -> P.ByPairs) ])
  in
  choice "claim" []
    [ ("basis", record (fun r ->
          P.Basis (r.field "elements" (list element), r.field "reduced" bool, evidence r)));
      ("cofactors", fun json -> P.Cofactors (list (list polynomial) json));
      ("syzygies", record (fun r ->
          P.Syzygies (r.field "rows" (list nat), r.field "vectors" (optional (list (list polynomial))),
            r.field "complete" (optional (completeness format)))));
      ("member", record (fun r ->
          P.Member (r.field "multiple" (optional coefficient),
            r.field "polynomial" polynomial, r.field "power" u32, r.field "row" nat,
            r.field "cofactors" (optional (list polynomial)))));
      ("not_member", record (fun r ->
          P.NotMember (r.field "polynomial" polynomial, r.field "normal_form" polynomial,
            if format.version = 1 then None else r.field "row" (optional nat)))) ]

let no_module : Json.t -> unit = function
  | Json.Null -> ()
  | Json.Object _ -> raise (Refusal.Not_covered "a submodule of a free module")
  | _ -> fail "null or an object"

(* The names of the variables, and the certificate. *)
let certificate : Json.t -> string list * P.certificate =
  record (fun r ->
      let version = Z.to_int (r.field "grobcert" u32) in
      if version <> 1 && version <> 2 then not_covered "version" (string_of_int version);
      let names, format, subject =
        r.field "problem" (record (fun r ->
            (* First, since the terms of a vector would read as those of a polynomial. *)
            if version = 2 then r.field "module" no_module;
            let ring_of = r.field "ring" ring in
            let names = r.field "vars" (list string) in
            let format = { version; variables = List.length names } in
            ( names, format,
              { P.ring_of; variable_count = Z.of_int format.variables;
                order_of = r.field "order" order;
                generators = r.field "generators" (list (polynomial format)) } )))
      in
      let claims = r.field "claims" (list (claim format)) in
      (names, { P.subject; steps_of = r.field "steps" (list (step format)); claims }))
