//! A real server on loopback, and a client that writes raw messages to it.

use std::net::SocketAddr;

use axum::Router;
use axum::http::HeaderName;
use dacapo::web::Live;
use futures::{SinkExt, StreamExt};
use serde_json::{Value, json};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::tungstenite::{Error, Message};
use tokio_tungstenite::{WebSocketStream, client_async};

use crate::support::patiently;

pub(crate) type Headers<'a> = &'a [(&'static str, &'a str)];

/// It ends with the test's runtime.
pub(crate) struct Server(pub(crate) SocketAddr);

pub(crate) struct Socket(pub(crate) WebSocketStream<TcpStream>);

pub(crate) struct Joined {
    pub(crate) socket: Socket,
    pub(crate) token: String,
    pub(crate) mount: Value,
}

impl Server {
    pub(crate) async fn of(live: &Live) -> Self {
        Self::start(Router::new().route("/", live.route())).await
    }

    pub(crate) async fn start(router: Router) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let address = listener.local_addr().unwrap();
        tokio::spawn(axum::serve(listener, router).into_future());
        Self(address)
    }

    /// The status, and the whole response.
    pub(crate) async fn get(&self, path: &str, headers: Headers<'_>) -> (u16, String) {
        let headers: String = headers.iter().map(|(name, value)| format!("{name}: {value}\r\n")).collect();
        let request = format!("GET {path} HTTP/1.1\r\nhost: {}\r\nconnection: close\r\n{headers}\r\n", self.0);
        let (mut stream, mut response) = (TcpStream::connect(self.0).await.unwrap(), String::new());
        stream.write_all(request.as_bytes()).await.unwrap();
        patiently(stream.read_to_string(&mut response)).await.unwrap();
        (response.split(' ').nth(1).unwrap().parse().unwrap(), response)
    }

    /// The error is the status of the refusal.
    pub(crate) async fn connect(&self, path: &str, headers: Headers<'_>) -> Result<Socket, u16> {
        let mut request = format!("ws://{}{path}", self.0).into_client_request().unwrap();
        request
            .headers_mut()
            .extend(headers.iter().map(|(name, value)| (HeaderName::from_static(name), value.parse().unwrap())));
        let stream = TcpStream::connect(self.0).await.unwrap();
        stream.set_nodelay(true).unwrap();
        match patiently(client_async(request, stream)).await {
            Ok((socket, _)) => Ok(Socket(socket)),
            Err(Error::Http(response)) => Err(response.status().as_u16()),
            Err(error) => panic!("{error}"),
        }
    }

    pub(crate) async fn join(&self, path: &str, headers: Headers<'_>) -> Joined {
        let mut socket = self.connect(path, headers).await.unwrap();
        let token = socket.ask(json!({ "version": 1 })).await["token"].as_str().unwrap().to_owned();
        Joined { mount: socket.next().await.unwrap(), socket, token }
    }
}

impl Joined {
    /// The addresses of the first patch's listeners.
    pub(crate) fn listeners(&self) -> Vec<u64> {
        self.mount.as_array().unwrap().iter().filter(|op| op[0] == "listen").filter_map(|op| op[1].as_u64()).collect()
    }
}

impl Socket {
    pub(crate) async fn ask(&mut self, message: impl ToString) -> Value {
        self.0.send(Message::text(message.to_string())).await.unwrap();
        self.next().await.expect("the socket closed without an answer")
    }

    /// `None` once the socket has closed.
    pub(crate) async fn next(&mut self) -> Option<Value> {
        loop {
            if let Message::Text(text) = patiently(self.0.next()).await?.ok()? {
                return Some(serde_json::from_str(&text).unwrap());
            }
        }
    }
}
