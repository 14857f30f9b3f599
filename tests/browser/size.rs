//! What the client costs to download.

use dacapo::web::Live;
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;

use crate::harness::Site;

/// The header and the trailer that gzip puts around deflated data.
const GZIP_FRAME: usize = 18;

async fn get(site: &Site, path: &str) -> String {
    let mut stream = TcpStream::connect(site.url("").trim_start_matches("http://")).await.unwrap();
    stream.write_all(format!("GET {path} HTTP/1.0\r\n\r\n").as_bytes()).await.unwrap();
    let mut response = String::new();
    stream.read_to_string(&mut response).await.unwrap();
    response.split_once("\r\n\r\n").unwrap().1.to_owned()
}

#[tokio::test]
async fn the_served_client_is_at_most_15_kb_gzipped() {
    let site = Site::new(Live::new(|_| {})).await;
    let html = get(&site, "/").await;
    assert_eq!(html.matches("<script").count(), 1);
    let source = html.split_once("src=\"").unwrap().1.split_once('"').unwrap().0;
    let client = get(&site, &format!("/{source}")).await;
    assert!(client.contains("new WebSocket") && !client.contains("import {"), "this is not the whole client");

    let gzipped = miniz_oxide::deflate::compress_to_vec(client.as_bytes(), 6).len() + GZIP_FRAME;
    println!("the client is {} bytes, and {gzipped} gzipped", client.len());
    assert!(gzipped <= 15_000, "the client is {gzipped} bytes gzipped");
}
