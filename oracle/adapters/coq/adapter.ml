(* Answers the protocol with the functions extracted from spec/coq. *)

type fields = (string * Json.t) list

exception Unsupported
exception Too_large

let heap_limit_mib : int = 1024

(* A few steps can build a value of exponential size, which must not exhaust the machine. *)
let within_heap_limit (work : unit -> fields) : fields =
  let check () : unit =
    let bytes = (Gc.quick_stat ()).heap_words * (Sys.word_size / 8) in
    if bytes / 1024 / 1024 > heap_limit_mib then raise Too_large
  in
  let alarm = Gc.create_alarm check in
  match work () with
  | answer -> Gc.delete_alarm alarm; answer
  | exception problem -> Gc.delete_alarm alarm; raise problem

let field (request : fields) (name : string) : Json.t =
  match List.assoc_opt name request with
  | Some json -> json
  | None -> raise (Tokens.Invalid ("the request has no " ^ name))

let choose (request : fields) (name : string) (supported : (string * 'a) list) : 'a =
  match field request name with
  | String word -> (try List.assoc word supported with Not_found -> raise Unsupported)
  | _ -> raise (Tokens.Invalid (name ^ " must be a string"))

(* Declines a request that sets an option which the model lacks. *)
let require_default (request : fields) (name : string) (default : Json.t) : unit =
  match List.assoc_opt name request with
  | Some json when json <> default -> raise Unsupported
  | _ -> ()

let status (word : string) (details : fields) : fields = ("status", String word) :: details
let error (message : string) : fields = status "error" [ ("message", String message) ]

let rule_names : (string * Model.rule) list =
  [ ("Beta", Rule_Beta); ("Let", Rule_Let); ("Rec0", Rule_Rec0); ("RecS", Rule_RecS);
    ("Iter0", Rule_Iter0); ("IterS", Rule_IterS); ("Min0", Rule_Min0); ("MinS", Rule_MinS) ]

let evaluate (calculus : string) (request : fields) : fields =
  let strategy = choose request "strategy" [ ("cbn", Model.ByName); ("cbv", Model.ByValue) ] in
  let goal = choose request "goal" [ ("whnf", Model.Whnf); ("deep", Model.Deep) ] in
  let fuel = Tokens.natural "fuel" (field request "fuel") in
  let term, _ = Tokens.decode calculus (field request "tokens") in
  let outcome, uses = Model.evaluate_counting strategy goal fuel term in
  let used (name, rule) = match Model.count uses rule with 0 -> None | n -> Some (name, Json.of_int n) in
  let cost : fields =
    [ ("steps", Json.of_int (Model.steps_taken fuel outcome));
      ("rules", Object (List.filter_map used rule_names)) ]
  in
  match outcome with
  | Value (v, _) -> status "value" (("tokens", Tokens.encode v) :: cost)
  | Stuck _ -> status "stuck" cost
  | OutOfFuel -> status "out_of_fuel" cost
  | NotClosed -> error "the term has a free variable"

let normalize (calculus : string) (request : fields) : fields =
  require_default request "relax" (Array []);
  let fuel = Tokens.natural "fuel" (field request "fuel") in
  let term, free = Tokens.decode calculus (field request "tokens") in
  match Model.normalise fuel term with
  | Some (u, steps) -> status "value" [ ("tokens", Tokens.encode ~free u); ("steps", Json.of_int steps) ]
  | None -> status "out_of_fuel" [ ("steps", Json.of_int fuel) ]

let infer (calculus : string) (request : fields) : fields =
  let term, free = Tokens.decode calculus (field request "tokens") in
  match Model.infer term with
  | None -> status "ill_typed" []
  | Some (context, a) ->
      let print = Types.printer () in
      let whole = print a in
      let assumption (i : int) (name : string) = (name, Json.String (print (Option.get (context i)))) in
      let assumptions : fields = if free = [] then [] else [ ("context", Object (List.mapi assumption free)) ] in
      status "typed" (("type", String whole) :: assumptions)

let evaluate_pcf (request : fields) : fields =
  require_default request "untyped" (Literal "false");
  choose request "strategy" [ ("cbn", ()) ];
  choose request "goal" [ ("whnf", ()); ("deep", ()) ];
  let fuel = Tokens.natural "fuel" (field request "fuel") in
  let program = Pcf.decode ~largest_numeral:(max_int / 2) (field request "tokens") in
  if program.names <> [] then error "the term has a free variable"
  else
    match Model.pcf_evaluate fuel program.term with
    | Some (v, steps) -> status "value" [ ("tokens", Pcf.encode v); ("steps", Json.of_int steps) ]
    | None -> status "out_of_fuel" [ ("steps", Json.of_int fuel) ]

let compile_pcf (request : fields) : fields =
  require_default request "untyped" (Literal "false");
  choose request "to" [ ("lrec", ()) ];
  choose request "encoding" [ ("paper", ()) ];
  (* A compiled numeral is as deep as it is large. *)
  let program = Pcf.decode ~largest_numeral:Pcf.depth_limit (field request "tokens") in
  let compiled = Model.compile program.context program.term in
  status "value" [ ("tokens", Tokens.encode ~free:program.names compiled) ]

let dispatch (request : fields) : fields =
  let linear (name : string) =
    (name, [ ("eval", evaluate name); ("normalize", normalize name); ("type", infer name) ])
  in
  let for_pcf = [ ("eval", evaluate_pcf); ("compile", compile_pcf) ] in
  let ops = choose request "calculus" [ linear "l"; linear "lrec"; linear "lmu"; ("pcf", for_pcf) ] in
  choose request "op" ops request

let answer (request : fields) : fields =
  try within_heap_limit (fun () -> dispatch request) with
  | Unsupported -> status "unsupported" []
  | Tokens.Invalid message -> error message
  | Pcf.Too_deep | Stack_overflow ->
      status "too_large" [ ("message", String "the term is too deep or a numeral too large") ]
  | Too_large ->
      Gc.compact ();
      status "too_large" [ ("message", String (Printf.sprintf "heap over %d MiB" heap_limit_mib)) ]

let respond (line : string) : fields =
  let no_id : Json.t = Literal "null" in
  match Json.parse line with
  | Object request -> ("id", Option.value (List.assoc_opt "id" request) ~default:no_id) :: answer request
  | _ -> ("id", no_id) :: error "a request must be a JSON object"
  | exception Json.Malformed message -> ("id", no_id) :: error message

let () =
  try
    while true do
      let line = input_line stdin in
      if String.trim line <> "" then print_endline (Json.to_string (Object (respond line)))
    done
  with End_of_file -> ()
