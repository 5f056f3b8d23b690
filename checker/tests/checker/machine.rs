//! The memory that is available, read from files laid out as Linux has them.

use std::fs;
use std::path::Path;

#[path = "../../src/machine.rs"]
mod source;

#[test]
fn the_tightest_limit_counts() {
    let name = format!("machine-{}", std::process::id());
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    assert_eq!(source::available(&root), u64::MAX);
    // Each file is added to those before it.
    for (file, text, available) in [
        (
            "proc/meminfo",
            "MemFree: 1 kB\nMemAvailable:   90 kB\n",
            90 << 10,
        ),
        (
            "proc/self/status",
            "VmPeak:\t 9 kB\nVmSize:\t 2 kB\n",
            90 << 10,
        ),
        (
            "proc/self/limits",
            "Max address space  unlimited  unlimited  bytes\n",
            90 << 10,
        ),
        (
            "proc/self/limits",
            "Max address space  82048  99999  bytes\n",
            80_000,
        ),
        (
            "proc/self/cgroup",
            "5:cpu:/other\n4:memory:/old/job\n0::/new/job\n",
            80_000,
        ),
        (
            "sys/fs/cgroup/memory/other/memory.limit_in_bytes",
            "1\n",
            80_000,
        ),
        ("sys/fs/cgroup/new/job/memory.max", "max\n", 80_000),
        ("sys/fs/cgroup/new/job/memory.max", "70000\n", 70_000),
        ("sys/fs/cgroup/new/memory.max", "60000\n", 60_000),
        (
            "sys/fs/cgroup/new/memory.stat",
            "anon_thp 7\nanon 5000\nfile 9000\n",
            55_000,
        ),
        // A container sees its own group at the top.
        ("sys/fs/cgroup/memory.max", "50000\n", 50_000),
        (
            "sys/fs/cgroup/memory/old/job/memory.limit_in_bytes",
            "40000\n",
            40_000,
        ),
        (
            "sys/fs/cgroup/memory/old/job/memory.stat",
            "rss 1\ntotal_rss 3000\n",
            37_000,
        ),
        (
            "sys/fs/cgroup/memory/old/job/memory.stat",
            "total_rss 40001\n",
            0,
        ),
    ] {
        let path = root.join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        assert_eq!(source::available(&root), available, "{file}: {text}");
    }
    fs::remove_dir_all(root).unwrap();
}
