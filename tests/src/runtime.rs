//! The kit's own threads. They keep serving while a test blocks, say on a child process.

use std::sync::{LazyLock, mpsc};

use tokio::runtime::{Builder, Runtime};

pub(crate) static RUNTIME: LazyLock<Runtime> = LazyLock::new(|| {
    Builder::new_multi_thread().worker_threads(2).thread_name("test-kit").enable_all().build().unwrap()
});

/// Waits for `work` without `block_on`, which is not allowed inside a test's own runtime.
pub(crate) fn wait_for<T: Send + 'static>(work: impl Future<Output = T> + Send + 'static) -> T {
    let (done, outcome) = mpsc::channel();
    RUNTIME.spawn(async move { done.send(work.await) });
    outcome.recv().expect("the kit's task panicked")
}
