//! The web server: connections, routes, and the limits that keep one user from holding up the rest.

mod api;
mod workers;

use std::convert::Infallible;
use std::net::{IpAddr, SocketAddr};
use std::sync::Arc;
use std::time::Duration;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::server::conn::http1;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use serde_json::{Value, json};
use tokio::net::TcpListener;
use tokio::sync::Semaphore;
use tokio::time::timeout;

use crate::shell::{Failure, Sink, Status, entropy, note, warn};
use workers::Workers;

const MAX_REQUEST_BYTES: usize = 16 << 10;
const MAX_CONNECTIONS: usize = 512;
/// For the head of a request, and again for its body.
const READ_TIME: Duration = Duration::from_secs(5);
/// A connection carries one request, so this also bounds a client that reads slowly.
const CONNECTION_TIME: Duration = Duration::from_secs(30);

/// Serve the web page, and print its address
///
/// The limits are shown at the start. They hold for each request, whatever is typed.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  lamski serve\n  lamski serve --host 0.0.0.0 --port 8000   # for a whole class"
)]
pub struct Args {
    /// The address to listen on
    #[arg(long, default_value = "127.0.0.1")]
    host: IpAddr,
    /// The port; 0 takes any that is free
    #[arg(long, default_value_t = 8371)]
    port: u16,
    #[command(flatten)]
    limits: workers::Limits,
}

type Reply = Response<Full<Bytes>>;

impl Args {
    pub fn run(self) -> Status {
        tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(self.serve())
    }

    async fn serve(self) -> Status {
        let wanted = SocketAddr::new(self.host, self.port);
        let listener = TcpListener::bind(wanted).await.map_err(|error| {
            Failure::bad_input(format!("cannot listen on {wanted}: {error}"))
                .with_note("--port 0 takes any free port")
        })?;
        Sink::stdout()
            .write_and_finish(format!("http://{}/\n", listener.local_addr()?).as_bytes())?;
        note(format!(
            "limits: {MAX_CONNECTIONS} connections; {MAX_REQUEST_BYTES} bytes a request; {}",
            self.limits
        ));
        if !self.host.is_loopback() {
            warn("anyone who can reach this address can use the page");
        }
        let workers = Arc::new(Workers::new(self.limits));
        let connections = Arc::new(Semaphore::new(MAX_CONNECTIONS));
        loop {
            let slot = Arc::clone(&connections).acquire_owned().await;
            let Ok((stream, _)) = listener.accept().await else {
                // Most likely out of descriptors, which only time mends.
                tokio::time::sleep(Duration::from_millis(50)).await;
                continue;
            };
            let workers = Arc::clone(&workers);
            tokio::spawn(async move {
                let service = hyper::service::service_fn(|request| route(request, &workers));
                let mut http = http1::Builder::new();
                http.timer(TokioTimer::new())
                    .header_read_timeout(READ_TIME)
                    .max_buf_size(MAX_REQUEST_BYTES)
                    .keep_alive(false);
                // A client that misbehaves or leaves is not the server's error.
                let _ =
                    timeout(CONNECTION_TIME, http.serve_connection(TokioIo::new(stream), service))
                        .await;
                drop(slot);
            });
        }
    }
}

async fn route(request: Request<Incoming>, workers: &Workers) -> Result<Reply, Infallible> {
    let path = request.uri().path();
    let answer = match (request.method(), path, path.strip_prefix("/api/").and_then(api::find)) {
        (&Method::GET | &Method::HEAD, "/", _) => return Ok(page()),
        (&Method::POST, _, Some(endpoint)) => match read_json(request.into_body()).await {
            Ok(question) => workers.run(move |budget| endpoint(&question, budget)).await,
            Err(refusal) => Err(refusal),
        },
        (_, "/", _) | (_, _, Some(_)) => {
            Err((StatusCode::METHOD_NOT_ALLOWED, "the method is not allowed here"))
        }
        _ => Err((StatusCode::NOT_FOUND, "there is no such page")),
    };
    let (status, body) = answer.map_or_else(
        |(status, reason)| (status, json!({ "error": reason })),
        |body| (StatusCode::OK, body),
    );
    Ok(reply(status, "application/json", body.to_string()))
}

/// A status, and its reason in words.
type Refusal = (StatusCode, &'static str);

async fn read_json(body: Incoming) -> Result<Value, Refusal> {
    let read = timeout(READ_TIME, Limited::new(body, MAX_REQUEST_BYTES).collect()).await;
    let read = read.or(Err((StatusCode::REQUEST_TIMEOUT, "the request came too slowly")))?;
    let bytes = read.or(Err((
        StatusCode::PAYLOAD_TOO_LARGE,
        "the request is larger than the server's limit of 16 KiB",
    )))?;
    serde_json::from_slice(&bytes.to_bytes())
        .or(Err((StatusCode::BAD_REQUEST, "the request is not JSON")))
}

fn reply(status: StatusCode, media_type: &'static str, body: String) -> Reply {
    let mut reply = Response::new(Full::from(body));
    *reply.status_mut() = status;
    reply.headers_mut().extend([
        (header::CONTENT_TYPE, HeaderValue::from_static(media_type)),
        (header::X_CONTENT_TYPE_OPTIONS, HeaderValue::from_static("nosniff")),
    ]);
    reply
}

/// Nothing from a request goes into the page, and its policy lets no other script run.
fn page() -> Reply {
    let nonce = format!("{:016x}", entropy());
    let html = include_str!("page.html")
        .replace(
            "<!-- style -->",
            &format!("<style nonce=\"{nonce}\">\n{}</style>", include_str!("page.css")),
        )
        .replace(
            "<!-- script -->",
            &format!("<script nonce=\"{nonce}\">\n{}</script>", include_str!("page.js")),
        );
    let policy = format!(
        "default-src 'none'; script-src 'nonce-{nonce}'; style-src 'nonce-{nonce}'; img-src data:; \
         connect-src 'self'; base-uri 'none'; form-action 'none'"
    );
    let mut reply = reply(StatusCode::OK, "text/html; charset=utf-8", html);
    reply.headers_mut().extend(
        HeaderValue::from_str(&policy).map(|policy| (header::CONTENT_SECURITY_POLICY, policy)),
    );
    reply
}
