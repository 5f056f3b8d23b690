//! What Linux tells about memory. It can only withhold a verdict.

use std::fs;
use std::path::Path;

/// For control groups of versions 2 and 1: how `/proc/self/cgroup` marks them, where they are, the
/// file with the limit, and the statistic for the memory that cannot be reclaimed.
const GROUPS: [[&str; 4]; 2] = [
    ["0::", "sys/fs/cgroup", "memory.max", "anon "],
    [
        ":memory:",
        "sys/fs/cgroup/memory",
        "memory.limit_in_bytes",
        "total_rss ",
    ],
];

/// The number on the first line of the file that starts with the key, in bytes.
pub(crate) fn bytes(file: &Path, key: &str) -> Option<u64> {
    let text = fs::read_to_string(file).ok()?;
    let line = text.lines().find_map(|line| line.strip_prefix(key))?;
    let number: u64 = line.split_whitespace().next()?.parse().ok()?;
    number.checked_mul(if line.ends_with("kB") { 1024 } else { 1 })
}

/// How much more the machine, the control groups and `ulimit -v` let this process take, by the
/// files under `root`. Where they tell nothing, that is `u64::MAX`.
pub(crate) fn available(root: &Path) -> u64 {
    let left = |limit: Option<u64>, used: Option<u64>| {
        limit.map_or(u64::MAX, |limit| limit.saturating_sub(used.unwrap_or(0)))
    };
    let own = root.join("proc/self");
    let machine = left(bytes(&root.join("proc/meminfo"), "MemAvailable:"), None);
    let mut least = machine.min(left(
        bytes(&own.join("limits"), "Max address space"),
        bytes(&own.join("status"), "VmSize:"),
    ));
    let groups = fs::read_to_string(own.join("cgroup")).unwrap_or_default();
    for [mark, mount, limit, used] in GROUPS {
        let paths = groups.lines().filter_map(|line| line.split_once(mark));
        for group in paths.flat_map(|(_, path)| Path::new(path.trim_start_matches('/')).ancestors())
        {
            let folder = root.join(mount).join(group);
            let used = bytes(&folder.join("memory.stat"), used);
            least = least.min(left(bytes(&folder.join(limit), ""), used));
        }
    }
    least
}
