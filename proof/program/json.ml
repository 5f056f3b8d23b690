(* JSON as RFC 8259 has it, and nothing more. *)

type t =
  | Null
  | Bool of bool
  | Natural of Z.t
  | Other_number
  | String of string
  | List of t list
  | Object of (string * t) list

let max_depth : int = 128
let is_digit (c : char) : bool = '0' <= c && c <= '9'

let parse (text : string) : t =
  let at = ref 0 in
  let fail expected =
    raise (Refusal.Unreadable (Printf.sprintf "byte %d: expected %s" !at expected))
  in
  let peek () = if !at < String.length text then text.[!at] else '\000' in
  let take c = peek () = c && (incr at; true) in
  let rec blanks () = match peek () with ' ' | '\n' | '\r' | '\t' -> incr at; blanks () | _ -> () in
  let word w value =
    String.iter (fun c -> if not (take c) then fail w) w;
    value
  in
  let digits () =
    if not (is_digit (peek ())) then fail "a digit";
    while is_digit (peek ()) do incr at done
  in
  let number () =
    let start = !at in
    let negative = take '-' in
    if not (take '0') then digits ();
    let len = !at - start in
    if take '.' then digits ();
    if take 'e' || take 'E' then (ignore (take '+' || take '-'); digits ());
    if negative || !at > start + len then Other_number
    else if len = 1 then Natural (Z.of_int (Char.code text.[start] - Char.code '0'))
    else Natural (Z.of_substring_base 10 text ~pos:start ~len)
  in
  let code_unit () =
    let digit () =
      match String.index_opt "0123456789abcdef" (Char.lowercase_ascii (peek ())) with
      | Some d -> incr at; d
      | None -> fail "a hexadecimal digit"
    in
    List.fold_left (fun sum () -> (16 * sum) + digit ()) 0 [ (); (); (); () ]
  in
  let escaped () =
    if take 'u' then (
      let high = code_unit () in
      if Uchar.is_valid high then high
      else
        let low = word "\\u" code_unit () in
        if high > 0xDBFF || low < 0xDC00 || low > 0xDFFF then fail "a surrogate pair";
        0x10000 + ((high - 0xD800) lsl 10) + (low - 0xDC00))
    else
      match String.index_opt "\"\\/bfnrt" (peek ()) with
      | Some k -> incr at; Char.code "\"\\/\b\012\n\r\t".[k]
      | None -> fail "an escape"
  in
  let buffer = Buffer.create 64 in
  let string () =
    if not (take '"') then fail "a string";
    Buffer.clear buffer;
    let rec run () =
      let start = !at in
      while (match peek () with '"' | '\\' | '\000' .. '\031' -> false | _ -> true) do incr at done;
      Buffer.add_substring buffer text start (!at - start);
      if take '\\' then (Buffer.add_utf_8_uchar buffer (Uchar.of_int (escaped ())); run ())
      else if not (take '"') then fail "the end of the string"
    in
    run ();
    Buffer.contents buffer
  in
  let sequence close item =
    let rec more items =
      let items = item () :: items in
      blanks ();
      if take ',' then more items
      else if take close then List.rev items
      else fail (Printf.sprintf "',' or '%c'" close)
    in
    incr at;
    blanks ();
    if take close then [] else more []
  in
  let rec value depth () =
    if depth > max_depth then fail "less nesting";
    blanks ();
    match peek () with
    | '[' -> List (sequence ']' (value (depth + 1)))
    | '{' -> Object (sequence '}' (field (depth + 1)))
    | '"' -> String (string ())
    | '-' | '0' .. '9' -> number ()
    | 't' -> word "true" (Bool true)
    | 'f' -> word "false" (Bool false)
    | 'n' -> word "null" Null
    | _ -> fail "a value"
  and field depth () =
    blanks ();
    let key = string () in
    blanks ();
    (key, word ":" (value depth) ())
  in
  let whole = value 0 () in
  blanks ();
  if !at < String.length text then fail "the end of the file";
  whole
