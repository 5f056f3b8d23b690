(* grobcert-proved: the extracted checker as a program. *)

module P = Proved

let help : string =
  "Checks a grobcert certificate with a checker that is proved in Coq, and prints the statement.\n\n\
   Usage: grobcert-proved [OPTIONS] CERT\n\n\
  \  CERT               The certificate, in JSON; - is standard input\n\
  \  --method METHOD    The proof for a basis: pairs (the default) or cover\n\
  \  --format FORMAT    The form of the verdict: text (the default) or json\n\
  \  --timeout SECONDS  Give up after this time\n\n\
   Exit codes: 0 verified, 1 rejected, 2 bad usage or unreadable input, 3 not covered or a limit\n"

let stop (code : int) (message : string) : 'a =
  prerr_endline ("grobcert-proved: " ^ message);
  exit code

type arguments = { path : string option; how : P.method0; json : bool; timeout : float option }

let rec parse (a : arguments) : string list -> arguments = function
  | [] -> a
  | ("-h" | "--help") :: _ -> print_string help; exit 0
  | "--method" :: "pairs" :: rest -> parse { a with how = Pairs } rest
  | "--method" :: "cover" :: rest -> parse { a with how = Cover } rest
  | "--method" :: _ -> stop 2 "the methods are pairs and cover"
  | "--format" :: (("text" | "json") as format) :: rest -> parse { a with json = format = "json" } rest
  | "--format" :: _ -> stop 2 "the formats are text and json"
  | "--timeout" :: rest -> (
      match (Option.bind (List.nth_opt rest 0) float_of_string_opt, rest) with
      | Some t, _ :: rest when t >= 0. -> parse { a with timeout = Some t } rest
      | _ -> stop 2 "--timeout takes a number of seconds, such as 60 or 0.5")
  | path :: rest when a.path = None && (path = "-" || not (String.starts_with ~prefix:"-" path)) ->
      parse { a with path = Some path } rest
  | other :: _ -> stop 2 (Printf.sprintf "unexpected argument %S; try --help" other)

let set_timer (seconds : float) : unit =
  ignore (Unix.setitimer ITIMER_REAL { it_interval = 0.; it_value = seconds })

let read (path : string) : string =
  let channel = if path = "-" then stdin else open_in_bin path and text = Buffer.create 65536 in
  (try while true do Buffer.add_channel text channel 65536 done with End_of_file -> ());
  if Buffer.length text > 0 && Buffer.nth text 0 = '\x89' then
    raise (Refusal.Not_covered "the binary encoding (grobcert export CERT --to json converts it)");
  Buffer.contents text

(* The theorem assumes that a large p is prime. This spares the user a statement about nothing. *)
let test_assumption (s : P.statement) : unit =
  match s.about.ring_of with
  | GF p when Z.geq p P.prime_bound && Z.probab_prime p 25 = 0 -> raise (Refusal.Rejected "modulus")
  | GF _ | ZZ | QQ | ZZ_mod _ -> ()

let verified (a : arguments) (path : string) : string =
  let names, certificate = Decode.certificate (Json.parse (read path)) in
  let statement = P.statement_of certificate in
  Names.check names;
  test_assumption statement;
  match P.check a.how certificate with
  | Rejected obligation -> raise (Refusal.Rejected obligation)
  | Verified ->
      let by_pairs = function P.Basis (_, _, ByPairs) -> true | _ -> false in
      let how = if a.how = Pairs || List.exists by_pairs certificate.claims then "pairs" else "cover" in
      let names = Array.of_list names and assumed = Wording.assumption statement in
      if a.json then
        Wording.(json_object
          ([ ("verdict", quoted "verified"); ("method", quoted how) ]
          @ Option.fold assumed ~none:[] ~some:(fun what -> [ ("assumption", quoted what) ])
          @ entries names statement)) ^ "\n"
      else
        Printf.sprintf "verified: %s (method %s)%s\n%s"
          (Wording.join ", " Wording.tag statement.assertions) how
          (Option.fold assumed ~none:"" ~some:(( ^ ) ", assuming that "))
          (Wording.text names statement)

let judge (a : arguments) (path : string) : int * string =
  try (0, verified a path) with
  | Refusal.Rejected obligation when a.json ->
      (1, Wording.(json_object [ ("verdict", quoted "rejected"); ("obligation", quoted obligation) ]) ^ "\n")
  | Refusal.Rejected obligation -> (1, "rejected: the obligation " ^ obligation ^ " is not met\n")
  | Refusal.Unreadable cause -> stop 2 (path ^ ": " ^ cause)
  | Sys_error cause -> stop 2 cause
  | Refusal.Not_covered what -> stop 3 ("no verdict: " ^ what ^ " is not covered")
  | Stack_overflow -> stop 3 "no verdict: the stack is full; ulimit -s raises it"
  | Out_of_memory -> stop 3 "no verdict: the memory is full"

let () : unit =
  let defaults = { path = None; how = Pairs; json = false; timeout = None } in
  let a = parse defaults (List.tl (Array.to_list Sys.argv)) in
  let path = match a.path with Some path -> path | None -> stop 2 "no certificate is named; try --help" in
  (* Most partial sums die young in a nursery of this size. *)
  Gc.set { (Gc.get ()) with minor_heap_size = 1 lsl 21; space_overhead = 200 };
  Sys.set_signal Sys.sigalrm (Signal_handle (fun _ -> stop 3 "no verdict: the time limit was reached"));
  Option.iter (fun t -> set_timer (Float.min 1e9 (Float.max t 1e-6))) a.timeout;
  let code, verdict = judge a path in
  set_timer 0.;
  (try print_string verdict; flush stdout
   with Sys_error cause -> close_out_noerr stdout; stop 2 ("cannot write the verdict: " ^ cause));
  exit code
