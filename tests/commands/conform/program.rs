//! A user's program, right or wrong as its arguments say. The tests compile it with `rustc`.

use std::io::{self, BufRead, Write};

/// A law of `x`, in the precision of its argument, whose joins are moved by the factor `$moved`.
macro_rules! law {
    ($name:expr, $x:expr, $moved:expr) => {{
        let (x, moved) = ($x, $moved);
        let v = x[0];
        match $name {
            "kato" if v < 17.0 * moved => 0.1 / v.powf(1.58),
            "misprint" if v < 17.0 => 1.0 / v.powf(1.58),
            "closed" if v <= 17.0 => 0.1 / v.powf(1.58),
            "exponent" if v < 17.0 => 0.1 / v.powf(1.85),
            "twice" if v < 17.0 => 0.2 / v.powf(1.58),
            "hole" if v < 17.0 => 0.1 / v.powf(1.58) + 0.0 * (v - 3.0).sqrt(),
            "kato" | "misprint" | "closed" | "exponent" | "twice" | "hole" | "upper" => {
                0.065e-3 * v
            }
            "takahashi" if v < x[1] * moved => x[2] * v / x[1],
            "takahashi" => x[2] * (x[1] / v).sqrt(),
            "kaimal" => 4.0 * v * moved / (1.0 + 6.0 * v * moved).powf(5.0 / 3.0),
            "cancelling" => (1.0 - v.cos()) / (v * v) * moved,
            "window" => v + if (v - 5.0).abs() < 0.002 * moved { 1.0 } else { 0.0 },
            "stairs" => (v / moved).floor(),
            "solved" if v < 9.0 * moved => v.sqrt(),
            "solved" => v / 3.0,
            "sum" => x.iter().fold(0.0, |sum, term| sum + term),
            other => panic!("no law is called {other}"),
        }
    }};
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let (name, style) = (arguments[1].as_str(), arguments.get(2).map_or("f64", String::as_str));
    let number = |at: usize| arguments.get(at).map_or(1.0, |text| text.parse::<f64>().unwrap());
    let (moved, factor) = (number(3), number(4));
    eprintln!("starting {name}");
    match style {
        "deaf" => return,
        "asleep" => loop {
            std::thread::park();
        },
        "endless" => while io::stdout().write_all(&b"1.0\n".repeat(4096)).is_ok() {},
        "header" => println!("K_d"),
        "extra" => println!("1"),
        _ => {}
    }
    for line in io::stdin().lock().lines().skip(1) {
        let x: Vec<f64> = line.unwrap().split(',').map(|cell| cell.parse().unwrap()).collect();
        let double = factor * law!(name, &x, moved);
        let single = law!(name, x.iter().map(|&x| x as f32).collect::<Vec<_>>(), moved as f32);
        match style {
            "f32" => println!("{}", factor as f32 * single),
            "fortran" => println!("{}", format!("  {double:.15E}").replace('E', "D")),
            "short" => println!("{double:.6}"),
            "wordy" => {
                println!("{double:>1000}");
                eprintln!("{:1000}", "working");
            }
            _ => println!("{double}"),
        }
    }
    assert!(style != "crash", "the mast fell");
}
