//! Names for towns. Each continent speaks one of a few made-up tongues.

use std::collections::BTreeSet;

use terrain_core::Rng;

/// A name is a stem, perhaps some links, and an ending. Each list is parted by spaces.
struct Tongue {
    stems: &'static str,
    links: &'static str,
    endings: &'static str,
    /// The endings of towns on a river, and on a shore.
    river: &'static str,
    shore: &'static str,
}

const TONGUES: [Tongue; 6] = [
    Tongue {
        stems: "Ald Ash Bar Beck Black Brad Bram Cal Chel Cold Cran Dal Dun East Elm Fair Fen Glen \
            Green Had Hal Hart Haw High Holm Kel Kings Lang Lin Long Mar Mel Mill Nor Oak Pen Red \
            Rush Sand Sel Stan Stone Tam Thorn Wal Wen West Whit Win Wood Wy Yar",
        links: "ing en er ling el an ers ring",
        endings: "ton ham bury by ley field worth stead wick thorpe combe den stow hurst cote",
        river: "ford bridge brook well bourne mead",
        shore: "mouth haven port sey ness pool",
    },
    Tongue {
        stems: "Al Alt Ar Bel Bor Cal Cam Car Cast Cor Dor Esp Fal Fer Flor Gal Gran Lar Lor Luc \
            Mal Mar Mir Mont Nav Ol Or Pal Per Quint Ros Sal San Ser Sol Tal Tor Val Ver Vill Zam",
        links: "an er il ar en ov ell in es ad or",
        endings: "a o ia ena ona ada ano ella osa era ino ares edo ales",
        river: "avado aponte ario afonte ibera",
        shore: "amar aporto acala arena ina",
    },
    Tongue {
        stems: "Al Arn Ask Berg Bjor Bran Dal Eid Eld Falk Fin Gran Grim Hag Hal Hav Hel Hol Is Jor \
            Kal Kol Lang Lin Lund Mo Nor Ny Or Ran Ros Sand Sig Skar Sol Stor Sval Tor Ul Val Var",
        links: "e s a en er ings ne le ar",
        endings: "by stad heim dal berg torp lund rud tun gard mark vang set",
        river: "fors bro elv bekk vad",
        shore: "vik havn sund nes fjord strand",
    },
    Tongue {
        stems: "Bel Ber Bor Bran Brez Cher Dob Dol Drag Dub Gor Grad Jas Jel Kal Kam Kos Kras Les \
            Lip Lub Mal Mir Nov Ol Or Pol Rad Ros Sem Slav Sok Star Top Trav Var Vel Vol Zab Zel",
        links: "en ov in an el os im ar et",
        endings: "ov ice in sk ava no ets ovo any ik ina ograd opol",
        river: "obrod omost itsa orech",
        shore: "omor ograd eva olim",
    },
    Tongue {
        stems: "A Ama Ao Ha Hana Hi I Iwa Ka Kami Ki Ko Ku Ma Mi Mo Na Ni No O Oka Sa Se Shi \
            Su Ta Taka To Tsu U Wa Ya Yo Yu",
        links: "ka mi no ra ri sa ta to na ya ki ma",
        endings: "da no mura yama saka hara mori ta oka zaki shiro ne",
        river: "kawa gawa hashi sawa se",
        shore: "hama ura tsu shima saki",
    },
    Tongue {
        stems: "Ab Ak Am Ar Bah Bal Dar Dash Far Gul Ham Har Isf Jal Kar Kash Kher Mah Mar Mer \
            Naj Nar Qal Ram Rash Sab Sam Sar Shah Shir Tab Tal Tash Ur Yaz Zan Zar",
        links: "an ar al ir am az un ad esh",
        endings: "abad an and ir akent a iya ur eh istan az un",
        river: "arud apul ab ajuy",
        shore: "abandar amina asahil adarya",
    },
];

/// The water that a town may be named for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Waterside {
    None,
    River,
    Shore,
}

/// Gives out the names of one continent, none of them twice.
pub(super) struct Namer {
    rng: Rng,
    /// The lists of its tongue, in the order of their fields.
    lists: [Vec<&'static str>; 5],
    taken: BTreeSet<String>,
}

impl Namer {
    pub(super) fn new(mut rng: Rng) -> Self {
        let tongue = rng.choose(&TONGUES).unwrap_or(&TONGUES[0]);
        let lists = [tongue.stems, tongue.links, tongue.endings, tongue.river, tongue.shore];
        Self { rng, lists: lists.map(|it| it.split(' ').collect()), taken: BTreeSet::new() }
    }

    pub(super) fn name(&mut self, waterside: Waterside) -> String {
        /// The names that are tried at one length before a link is added.
        const TRIES: u32 = 4;
        let [stems, links, endings, river, shore] = &self.lists;
        let mut tries = self.rng.range(0..TRIES + 1);
        loop {
            let endings = match waterside {
                Waterside::River if self.rng.chance(0.3) => river,
                Waterside::Shore if self.rng.chance(0.5) => shore,
                _ => endings,
            };
            let parts =
                std::iter::once(stems).chain((0..tries / TRIES).map(|_| links)).chain([endings]);
            let name: String = parts.filter_map(|list| self.rng.choose(list).copied()).collect();
            let is_sayable = !name.as_bytes().windows(3).any(|it| it[0] == it[1] && it[1] == it[2]);
            if name.len() > 3 && is_sayable && self.taken.insert(name.clone()) {
                return name;
            }
            tries += 1;
        }
    }
}
