//! The server's routes and limits, each test against a server of its own on the loopback address.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

const GROWING: &str = r"(\x. x x x) (\x. x x x)";
/// Takes 9^81 steps, in little memory.
const ENDLESS: &str = "9 (9 9) I";

struct Server {
    child: Child,
    address: String,
}

impl Server {
    fn start(options: &[&str]) -> Server {
        let mut command = Command::new(env!("CARGO_BIN_EXE_lamski"));
        command
            .args(["serve", "--port", "0"])
            .args(options)
            .stdout(Stdio::piped())
            .stderr(Stdio::null());
        let mut child = command.spawn().unwrap();
        let url = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Server {
            child,
            address: url.trim_start_matches("http://").trim_end_matches('/').to_owned(),
        }
    }

    fn send(&self, method_and_path: &str, body: &str) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let length = body.len();
        let request = format!(
            "{method_and_path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: {length}\r\n\r\n{body}"
        );
        stream.write_all(request.as_bytes()).unwrap();
        stream
    }

    fn ask(&self, endpoint: &str, question: Value) -> Value {
        let (status, response) =
            receive(self.send(&format!("POST /api/{endpoint}"), &question.to_string()));
        assert_eq!(status, 200, "{response}");
        response.split_once("\r\n\r\n").unwrap().1.parse().unwrap()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

fn receive(mut stream: TcpStream) -> (u16, String) {
    let mut response = Vec::new();
    // A refusal may come with a reset, since the rest of the request is not read.
    let _ = stream.read_to_end(&mut response);
    let response = String::from_utf8(response).unwrap();
    (response[9..12].parse().unwrap(), response)
}

#[test]
fn the_page_is_on_loopback_and_refers_to_nothing_outside() {
    let server = Server::start(&[]);
    assert!(server.address.starts_with("127.0.0.1:"));
    let (status, page) = receive(server.send("GET /?term=%3Cmarker%3E", ""));
    assert!(status == 200 && page.contains("default-src 'none'") && page.contains("<textarea"));
    assert!(!page.contains("://") && !page.contains("marker"));
}

#[test]
fn errors_have_their_place_in_characters() {
    let server = Server::start(&[]);
    assert_eq!(
        server.ask("type", json!({ "term": "λ𝑥. (𝑥" }))["marks"],
        json!([{ "start": 4, "end": 5, "label": "" }])
    );
    let clash = server.ask("type", json!({ "term": "λx. x x" }));
    assert_eq!(
        clash["marks"][1],
        json!({ "start": 6, "end": 7, "label": "its argument has type a" })
    );
}

#[test]
fn bad_requests_are_refused_and_the_server_goes_on() {
    let server = Server::start(&[]);
    let long = json!({ "term": "K ".repeat(9000) }).to_string();
    for (request, body, status) in [
        ("GET /../Cargo.toml", "", 404),
        ("GET /api/type", "", 405),
        ("POST /api/type", "{", 400),
        ("POST /api/type", &long, 413),
    ] {
        assert_eq!(receive(server.send(request, body)).0, status, "{request}");
    }
    assert!(server.ask("type", json!([]))["error"].as_str().unwrap().contains("`term`"));
    assert_eq!(server.ask("reduce", json!({ "term": "pow 2 3" }))["names"], json!(["8"]));
}

#[test]
fn each_budget_is_enforced_by_itself() {
    let lifted = ["--max-steps", "--max-size", "--max-memory", "--max-time"];
    let counting = r"Y (\r n. r (succ n)) 0";
    for (kept, limit, term, cause) in [
        ("--max-steps", "1000", counting, "steps"),
        ("--max-size", "1000", "2 2 2 2", "size"),
        ("--max-memory", "4M", GROWING, "memory"),
        ("--max-time", "50", ENDLESS, "time"),
    ] {
        let options: Vec<&str> = lifted
            .iter()
            .flat_map(|&flag| [flag, if flag == kept { limit } else { "0" }])
            .collect();
        let answer = Server::start(&options).ask("reduce", json!({ "term": term }));
        assert!(answer["error"].as_str().unwrap().contains(cause), "{kept}: {answer}");
    }
}

#[test]
fn endless_work_and_idle_connections_hold_up_nobody() {
    // No limit will end the first request, and there are just two workers.
    let server = Server::start(&["--workers", "2", "--max-steps", "0", "--max-time", "0"]);
    let endless = json!({ "term": ENDLESS }).to_string();
    let _idle: Vec<TcpStream> =
        (0..20).map(|_| TcpStream::connect(&server.address).unwrap()).collect();
    let _waiting = server.send("POST /api/reduce", &endless);
    assert_eq!(server.ask("type", json!({ "term": "K" }))["type"], "a -> b -> a");
}

#[test]
fn a_busy_server_says_so_until_the_client_of_endless_work_leaves() {
    let server = Server::start(&["--workers", "1", "--max-steps", "0", "--max-time", "0"]);
    let endless = server.send("POST /api/reduce", &json!({ "term": ENDLESS }).to_string());
    let status = || receive(server.send("POST /api/type", r#"{"term": "K"}"#)).0;
    // The first few may overtake the endless request.
    assert!((0..100).any(|_| status() == 503));
    drop(endless);
    assert_eq!(status(), 200);
}

#[test]
fn each_route_gives_its_documented_fields() {
    let server = Server::start(&[]);
    let task = json!({ "kind": "type", "task": "K" });
    let answered = json!({ "kind": "type", "task": "K", "answer": "p -> q -> p" });
    for (route, question, fields, (place, value)) in [
        (
            "type",
            json!({ "term": "KI", "letters": true }),
            "type warnings",
            ("/type", json!("a -> b -> b")),
        ),
        ("type", json!({ "term": "S I I" }), "type reason marks warnings", ("/type", Value::Null)),
        ("reduce", json!({ "term": "S K K a" }), "term names", ("/term", json!("a"))),
        ("compare", json!({ "term": "λx y. y x" }), "rows", ("/rows/5/term", json!("C I"))),
        (
            "explain",
            json!({ "term": "λx. x", "algorithm": "ski" }),
            "steps omitted",
            ("/steps/0/equation", json!("[x] x = I")),
        ),
        (
            "steps",
            json!({ "term": "λx. (λy. y) x", "strategy": "name" }),
            "steps last stop",
            ("/last", json!("λx. (λy. y) x")),
        ),
        (
            "steps",
            json!({ "term": "(λx y. x) a b", "compiled": true }),
            "steps last stop",
            ("/steps/0/term", json!("K a b")),
        ),
        (
            "quiz",
            json!({ "kind": "word", "seed": 7, "level": "1" }),
            "kind instruction task",
            ("/task", json!("λdog.odd")),
        ),
        ("mark", task, "key", ("/key", json!("a -> b -> a"))),
        ("mark", answered, "right remark", ("/right", json!(true))),
    ] {
        let answer = server.ask(route, question);
        assert!(fields.split(' ').all(|field| answer.get(field).is_some()), "{route}: {answer}");
        assert_eq!(answer.pointer(place), Some(&value), "{route}: {answer}");
    }
    let picture = server.ask("draw", json!({ "term": "2", "style": "tromp" }));
    assert!(picture["svg"].as_str().unwrap().contains("<svg"));
}
