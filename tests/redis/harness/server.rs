//! A test's own `redis-server`.

use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::process::{Child, Command, Stdio};

use dacapo::web::redis::Redis;
use tempfile::TempDir;

use crate::time::{PATIENCE, eventually};

/// It is killed when dropped.
pub(crate) struct Server {
    pub(crate) address: SocketAddr,
    directory: TempDir,
    process: Option<Child>,
}

impl Server {
    pub(crate) async fn start() -> Self {
        // Another test can take the port between this probe and Redis's own bind.
        eventually(async || {
            let address = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap().local_addr().unwrap();
            let mut server = Self { address, directory: TempDir::new().unwrap(), process: None };
            server.launch().await.map(|()| server)
        })
        .await
    }

    async fn launch(&mut self) -> Result<(), String> {
        let log = self.directory.path().join("log");
        std::fs::write(&log, "").unwrap();
        let process = Command::new("redis-server")
            .args(["--bind", "127.0.0.1", "--port", &self.address.port().to_string(), "--save", "", "--logfile", "log"])
            .current_dir(self.directory.path())
            .stdin(Stdio::null())
            .spawn()
            .expect("cannot run redis-server; install it");
        let process = self.process.insert(process);
        eventually(async || match std::fs::read_to_string(&log).unwrap() {
            log if process.try_wait().unwrap().is_some() => Ok(Err(log)),
            log if log.contains("Ready to accept connections") => Ok(Ok(())),
            log => Err(log),
        })
        .await
    }

    pub(crate) fn url(&self) -> String {
        format!("redis://{}", self.address)
    }

    /// A new handle, with a timeout that a loaded machine does not reach.
    pub(crate) fn redis(&self) -> Redis {
        Redis::builder(self.url()).timeout(PATIENCE).build().unwrap()
    }

    /// Runs a command through `redis-cli`, and returns its output.
    pub(crate) fn command(&self, words: &[&str]) -> String {
        let port = self.address.port().to_string();
        let output = Command::new("redis-cli").args(["-h", "127.0.0.1", "-p", &port]).args(words).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap().trim_end().to_owned()
    }

    /// Stops it, keeping its data for [`Server::restart`].
    pub(crate) fn stop(&mut self) {
        self.command(&["SHUTDOWN", "SAVE"]);
        self.process.take().unwrap().wait().unwrap();
    }

    /// Stops it, losing what was written since the last `SAVE`.
    pub(crate) fn kill(&mut self) {
        if let Some(mut process) = self.process.take() {
            _ = process.kill();
            _ = process.wait();
        }
    }

    /// Starts it again at the same address.
    pub(crate) async fn restart(&mut self) {
        assert!(self.process.is_none(), "stop or kill it first");
        eventually(async || self.launch().await).await;
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.kill();
    }
}
