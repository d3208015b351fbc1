/** Joins the parts of the page to the session, and so to each other. */

import type { Point } from "terrain-kit";

import { linkTo, readAddress, record } from "./address.js";
import { Form, randomSeed } from "./controls/form.js";
import { Tabs } from "./controls/tabs.js";
import { byId, capitalized, messageOf, titled } from "./dom.js";
import { Engineer } from "./engineer/engineer.js";
import { acceptFiles } from "./files.js";
import { copy, warn } from "./notices.js";
import { Details } from "./panels/details.js";
import { Downloads } from "./panels/downloads.js";
import { valueAt, type Draft } from "./recipe/draft.js";
import { Session, type Job, type Listener } from "./session.js";
import type { Place } from "./stage/place.js";
import { Stage } from "./stage/stage.js";
import { FIRST_WINDOW, follow, LAND, turnTo } from "./stage/travel.js";
import { FLY, SOLID, type Catalogue, type Drawing } from "./worker/protocol.js";
import { Refusal, type Remote } from "./worker/remote.js";

/** What a visitor with no link sees first. */
const FIRST = { kind: LAND, seed: "3" };

/** The milliseconds between notes of a flight in the address. Browsers refuse many more. */
const PLACE_INTERVAL = 500;

export class Page implements Listener {
  readonly #catalogue: Catalogue;
  readonly #session: Session;
  readonly #stage: Stage;
  readonly #form: Form;
  readonly #engineer: Engineer;
  readonly #details: Details;
  readonly #kinds: Tabs;
  readonly #views: Tabs;
  readonly #share = byId("share", HTMLButtonElement);
  readonly #download = byId("download", HTMLButtonElement);
  /** Each kind's last recipe, for coming back to it. */
  readonly #drafts = new Map<string, Draft>();
  /** A finding to go to, once the 2D view is back. */
  #destination: Point[] | undefined;
  #hasFallenBack = false;
  /** Where the Fly view is, and where the link that is being opened puts it. */
  #place: Place | undefined;
  #linkedPlace: Place | undefined;
  #placeTimer: number | undefined;
  #kind = "";

  constructor(remote: Remote, catalogue: Catalogue) {
    this.#catalogue = catalogue;
    const session = (this.#session = new Session(remote, this));
    this.#stage = new Stage({
      readPicture: (share) => remote.call("readPicture", share),
      pointed: (point) => this.#engineer.roads.point(point),
      tapped: (point) => this.#engineer.roads.tap(point),
      cut: (at) => session.cut(at),
      drifted: (by) => this.#moveWindow(by),
      travelled: (outlook) => {
        const recipe = session.shown?.facts.recipe;
        const changes = recipe && follow(recipe, outlook);
        if (changes) session.changeAll(changes, "scroll");
      },
      flown: (place, isSettled) => this.#notePlace(place, isSettled),
      blurred: () => session.redraw(),
      failed: (error) => {
        const name = session.shown?.view === FLY ? "Fly" : "3D";
        warn(`The ${name} view cannot be shown: ${messageOf(error)}`);
        session.redraw("");
      },
    });
    this.#form = new Form(byId("form", HTMLElement), catalogue.schemas, (path, text, cause) => {
      const recipe = session.shown?.facts.recipe;
      const isTurning = path === "view" && recipe?.kind === LAND;
      session.changeAll(isTurning ? turnTo(recipe, text) : { [path]: text }, cause ?? "choice");
    });
    this.#engineer = new Engineer(session.change, (marks) => this.#stage.sketch(marks));
    this.#details = new Details(byId("details", HTMLElement), catalogue, {
      overlay: (marks) => this.#stage.overlay(marks),
      goTo: (points) => this.#goTo(points),
    });
    this.#kinds = new Tabs(byId("kinds", HTMLElement), (kind) => {
      session.start(
        this.#drafts.get(kind) ?? this.#fresh(kind, session.shown?.source.draft["seed"]),
      );
    });
    this.#showKinds("");
    this.#views = new Tabs(byId("views", HTMLElement), (view) => this.#pickView(view));

    const downloads = new Downloads(catalogue.about);
    this.#download.addEventListener("click", () => session.shown && downloads.open(session.shown));
    this.#share.addEventListener("click", () => {
      // The address may still hold a link that was refused.
      const link = session.shown && linkTo(session.shown, this.#place);
      if (link) void copy(new URL(link, location.href).href, "link");
    });
    acceptFiles((file) => session.openFile(file));
    addEventListener("hashchange", () => this.openAddress());
  }

  openAddress(): void {
    warn("");
    const { draft, view, place } = readAddress();
    this.#linkedPlace = place;
    this.#session.openLink(
      Object.keys(draft).length > 0 ? draft : this.#fresh(FIRST.kind, FIRST.seed),
      view,
    );
  }

  sideFor(job: Job): number {
    return this.#stage.sideFor(job);
  }

  busy(isBusy: boolean): void {
    this.#stage.isBusy = isBusy;
  }

  drawn(drawing: Drawing, job: Job): void {
    const { source, facts } = drawing;
    byId("loading", HTMLElement).hidden = true;
    this.#details.show(drawing);
    this.#place = this.#placeFor(drawing, job);
    this.#stage.show(drawing, job, this.#place);
    if (!source.file) this.#drafts.set(facts.kind, source.draft);
    if (this.#destination) this.#stage.goTo(this.#destination);
    this.#destination = undefined;

    // The controls are ahead of a map that is already out of date.
    if (this.#session.isBehind) return;
    record(linkTo(drawing, this.#place), job);
    this.#showTabs(drawing);
    this.#engineer.show(drawing);
    this.#share.disabled = linkTo(drawing) === "";
    this.#download.disabled = false;
    document.title = `${facts.summary} · terrain`;
    if (job.cause === "view") return;
    this.#form.clearErrors();
    this.#form.show(source.draft, facts);
    if (job.cause !== "link") warn("");
  }

  refused(error: unknown, { cause, changed, source }: Job): void {
    const message = messageOf(error);
    const named = error instanceof Refusal ? error.setting : undefined;
    const paths = changed === undefined ? [] : [changed, named ?? ""];
    if (paths.some((path) => this.#form.showError(path, message))) return;

    const subject = { link: "The link", file: source.file?.name }[cause as string];
    warn(subject ? `${subject} was not opened: ${message}` : capitalized(message));
    const { shown } = this.#session;
    if (shown) {
      this.#showTabs(shown);
    } else if (!this.#hasFallenBack) {
      this.#hasFallenBack = true;
      this.#session.openLink(this.#fresh(FIRST.kind, FIRST.seed), undefined);
    }
  }

  #fresh(kind: string, seed = randomSeed()): Draft {
    const latest = this.#catalogue.schemas[kind]?.properties?.["revision"]?.maximum ?? 1;
    const window = kind === LAND && FIRST_WINDOW;
    return { kind, ...(latest > 1 && { revision: String(latest) }), seed, ...window };
  }

  #showKinds(picked: string): void {
    const kinds = this.#catalogue.about.kinds.map(({ name }) => ({ name, label: titled(name) }));
    kinds.sort((a, b) => Number(b.name === FIRST.kind) - Number(a.name === FIRST.kind));
    this.#kinds.show(kinds, picked);
  }

  #showTabs({ facts, view }: Drawing): void {
    this.#showKinds(facts.kind);
    const views = facts.views.map((name) => ({
      name,
      label: facts.views.length > 1 ? titled(name) : "2D",
    }));
    views.push(
      ...facts.spatialViews.map((name) => ({ name, label: name === SOLID ? "3D" : "Fly" })),
    );
    this.#views.show(views.length > 1 ? views : [], view);
  }

  /** The map that follows a flight is of where that ended. */
  #pickView(view: string): void {
    const [recipe, place] = [this.#session.shown?.facts.recipe, this.#place];
    const isInMetres = recipe?.kind === LAND || recipe?.kind === "relf";
    const changes = isInMetres && place && follow(recipe, { center: [place.x, place.y], zoom: 1 });
    if (changes) this.#session.changeAll(changes, "choice", view);
    else this.#session.redraw(view);
  }

  /** A flight goes on through a change of settings, unless that is to another kind or place. */
  #placeFor({ view, facts }: Drawing, { cause, changed }: Job): Place | undefined {
    const isSameKind = facts.kind === this.#kind;
    this.#kind = facts.kind;
    if (view !== FLY) return undefined;
    if (cause === "link") return this.#linkedPlace;
    return isSameKind && changed !== "at" ? this.#place : undefined;
  }

  #notePlace(place: Place, isSettled: boolean): void {
    const note = () => {
      clearTimeout(this.#placeTimer);
      this.#placeTimer = undefined;
      const { shown, isIdle } = this.#session;
      // While another map is on its way, the address may be that map's already.
      if (shown && isIdle && this.#place) record(linkTo(shown, this.#place), { cause: "scroll" });
    };
    this.#place = place;
    if (isSettled) note();
    else this.#placeTimer ??= window.setTimeout(note, PLACE_INTERVAL);
  }

  /** The window of an endless map follows the view, so that links and files are of what is seen. */
  #moveWindow([east, north]: Point): void {
    const [x, y] = valueAt(this.#session.shown?.facts.recipe, "at") as Point;
    this.#session.change("at", [x + east, y + north].map(Math.round).join(), "scroll");
  }

  #goTo(points: Point[]): void {
    const { facts, view = "" } = this.#session.shown ?? {};
    if (facts?.spatialViews.includes(view)) {
      this.#destination = points;
      this.#session.redraw("");
    } else {
      this.#stage.goTo(points);
    }
  }
}
