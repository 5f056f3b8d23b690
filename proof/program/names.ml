(* The obligation `name`. No claim depends on the names, but its wording does. *)

(* OCaml has no table of Unicode's letters: these are Latin, Greek and Cyrillic ones. *)
let letters : (int * int) list =
  [ (0x41, 0x5A); (0x5F, 0x5F); (0x61, 0x7A); (0xC0, 0xD6); (0xD8, 0xF6); (0xF8, 0x24F);
    (0x391, 0x3A1); (0x3A3, 0x3F5); (0x400, 0x481) ]

let is_letter (c : int) : bool = List.exists (fun (low, high) -> low <= c && c <= high) letters
let is_subscript (c : int) : bool = 0x2080 <= c && c <= 0x2089

let code_points (name : string) : int list =
  let uncovered () =
    raise (Refusal.Not_covered (Printf.sprintf "a character in the name %S" name))
  in
  let known least c = if c >= least && (is_letter c || is_subscript c) then c else uncovered () in
  let bits b = if b land 0xC0 = 0x80 then b land 0x3F else uncovered () in
  let rec decode = function
    | [] -> []
    | a :: rest when a < 0x80 -> a :: decode rest
    | a :: b :: rest when a land 0xE0 = 0xC0 ->
        known 0x80 (((a land 0x1F) lsl 6) lor bits b) :: decode rest
    | 0xE2 :: b :: c :: rest -> known 0x800 (0x2000 lor (bits b lsl 6) lor bits c) :: decode rest
    | _ -> uncovered ()
  in
  decode (List.init (String.length name) (fun k -> Char.code name.[k]))

let is_name (name : string) : bool =
  let among chars c = c < 0x80 && String.contains chars (Char.chr c) in
  let rec groups = function
    | [] -> true
    | c :: rest -> (among "[" c && group "]" rest) || (among "(" c && group ")" rest)
  and group close = function
    | [] -> false
    | c :: rest -> if among close c then groups rest else among "0123456789," c && group close rest
  in
  let rec stem = function
    | c :: rest when is_letter c || is_subscript c || among "0123456789'" c -> stem rest
    | rest -> groups rest
  in
  String.length name <= 1000
  && match code_points name with c :: rest -> is_letter c && stem rest | [] -> false

let check (names : string list) : unit =
  let distinct = List.compare_lengths (List.sort_uniq String.compare names) names = 0 in
  if not (distinct && List.for_all is_name names) then raise (Refusal.Rejected "name")
