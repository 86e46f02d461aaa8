// What `limn extract --format json` says of a page (docs/extract.schema.json), as far as the viewer uses it.

interface Link {
    address?: string;
    unsafe?: boolean;
    page?: number;
    shape?: string;
    description?: string;
}

type Comments = { author?: string; date?: string; text: string; resolved?: boolean }[];

interface Size {
    width: number;
    height: number;
}

interface Attachments {
    data: { name: string; label: string; value: unknown; formatted: string; hidden?: boolean }[];
    links: Link[];
    comments?: Comments;
}

/** x, y, width and height, in points from the page's top left corner. */
type Bounds = [number, number, number, number];

interface Shape extends Attachments {
    id: string;
    name: string;
    kind: string;
    text: string;
    label?: string;
    master?: string;
    altTitle?: string;
    altText?: string;
    bounds: Bounds;
    partOf?: string;
    decoration?: boolean;
    selection?: "group-only" | "members-first" | "never";
    table?: { rows: (string | number)[][]; formatted?: string[][] };
    shapes: Shape[];
}

interface Edge {
    from: string;
    to: string;
    via: string | null;
    label: string;
    direction: "none" | "forward" | "both";
}

interface PageData extends Attachments {
    number: number;
    name: string;
    width: number;
    height: number;
    notes?: string;
    layers: { name: string; visible: boolean }[];
    shapes: Shape[];
    edges: Edge[];
    order: string[];
    /** Only in HTML. By a shape's id, what its values are. */
    withoutRow?: Record<string, "saved" | "last">;
}

declare module "*.css" {
    const sheet: CSSStyleSheet;
    export default sheet;
}
