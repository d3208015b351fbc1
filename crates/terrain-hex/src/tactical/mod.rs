//! The tactical style: a battle map built round one idea, as a designer would build it.
//!
//! A [`Layout`] draws what the map is about. The later stages furnish it to suit the biome, and give
//! both sides about the same cover and high ground.

mod balance;
mod clearance;
mod climate;
mod cover;
mod frame;
mod ground;
mod hills;
mod layout;
mod layouts;
mod plan;
mod relief;
mod roads;
mod rules;
mod seams;
mod shapes;
mod site;
mod stairs;
mod structures;
mod water;

use terrain_core::{Seed, SettingError};

pub use self::layout::Layout;
pub(crate) use self::plan::Plan;
pub(crate) use self::rules::RULES;
use self::site::Site;
use crate::natural::repair::{Game, make_playable};
use crate::natural::{Draft, buildings, clusters};
use crate::{BattleMap, HexConfig, Remedy, Repair};

/// How often one variant of a layout is drawn before another gets its turn.
const TRIES_PER_VARIANT: i64 = 16;

pub(crate) fn generate(seed: &Seed, config: &HexConfig) -> Result<BattleMap, SettingError> {
    let (plan, stream) = (Plan::new(config)?, seed.stream("hex tactical"));
    // These outlast a redraw, or the ideas that are easiest to make fair would be the commonest.
    let layout = plan.layout.unwrap_or_else(|| Layout::pick(plan.biome, stream.stream("layout")));
    let woodland = cover::Woodland::pick(&plan, layout, stream.stream("woodland"));

    let mut repairs = Vec::new();
    loop {
        let (attempt, stream) = (repairs.len() as i64, stream.stream(layout.name()));
        let variant = stream.stream("variant").unit([attempt / TRIES_PER_VARIANT]);
        let mut draft =
            landscape(Site::new(&plan, layout, variant, stream.at([attempt])), woodland);
        match finish(&mut draft, &plan) {
            Ok(more) => {
                let mut map = draft.into_map()?;
                map.set_scenario(plan.scenario().clone())?;
                repairs.extend(more);
                map.notes_mut().repairs = repairs;
                map.notes_mut().tags.push(layout.name().into());
                return Ok(map);
            }
            Err(flaw) if repairs.len() + 1 == plan.attempts() => return Err(flaw.error),
            Err(flaw) => repairs.push(Repair::new(Remedy::Redraw, &flaw.subject, Vec::new())),
        }
    }
}

fn landscape(mut site: Site<'_>, woodland: cover::Woodland) -> Draft {
    let (plan, layout, stream) = (site.plan, site.layout, site.stream);
    // People build round the rivers and hills that they find, while a river cuts through wild land.
    if !layout.is_built() {
        layouts::draw(site.stage("layout"));
    }
    hills::add_asked(site.stage("hills"));
    water::add_rivers(site.stage("rivers"));
    if layout.is_built() {
        layouts::draw(site.stage("layout"));
    }
    water::add_ponds(site.stage("ponds"));
    cover::add_outcrops(site.stage("outcrops"), woodland);
    relief::finish(&mut site);
    climate::change_water(site.stage("climate"));
    roads::add_asked(site.stage("roads"));
    balance::high_ground(site.stage("high ground"));
    stairs::cut(&mut site);
    cover::scatter(site.stage("cover"), woodland);
    ground::scatter(site.stage("ground"));
    clusters::add(&mut site.draft, plan.clusters(), stream.stream("clusters"));
    buildings::raise(&mut site.draft, None, stream.stream("buildings"));
    balance::cover(site.stage("equal cover"), woodland);
    climate::change_land(site.stage("growth"));
    water::settle(&mut site.draft);
    site.draft
}

/// Why a draft was given up.
struct Flaw {
    /// The name of the profile that cannot play, or of what else is wrong.
    subject: String,
    error: SettingError,
}

impl Flaw {
    fn new(subject: &str, unmet: &str) -> Self {
        let allowed = format!("one that suits these settings: no map that was tried {unmet}");
        Self { subject: subject.into(), error: SettingError::new("style", "tactical", allowed) }
    }
}

/// Makes `draft` playable, and then tests every promise that a repair may have broken.
fn finish(draft: &mut Draft, plan: &Plan) -> Result<Vec<Repair>, Flaw> {
    let game = Game { scenario: plan.scenario(), background: plan.background, rules: &RULES };
    let repair = |draft: &mut Draft| {
        make_playable(draft, &game)
            .map_err(|failure| Flaw { subject: failure.profile.clone(), error: failure.into() })
    };
    seams::seal(draft, plan);
    let mut repairs = repair(draft)?;
    // A trail runs off the map, where the next sheet has none.
    if seams::seal(draft, plan) {
        repairs.extend(repair(draft)?);
    }
    if seams::seal(draft, plan) {
        return Err(Flaw::new("seams", "was playable with a level border"));
    }
    if water::spills(draft) {
        return Err(Flaw::new("water", "held its water"));
    }
    match balance::unequal(draft, plan.scenario().deployment) {
        Some(what) => Err(Flaw::new(what, &format!("gave both sides equal {what}"))),
        None => Ok(repairs),
    }
}
