// A finished map. World.Erosion.cs has the calls for your own heights.

using System;
using System.Text;
using System.Threading;
using static TerrainKit.Interop;
using static TerrainKit.Recipe;

namespace TerrainKit
{
    /// <summary>
    /// A finished map. It never changes, so threads may share it. Each <c>options</c> is a JSON object
    /// of the command's flags, such as <c>{"view": "relief", "resolution": 257}</c>.
    /// </summary>
    public sealed partial class World : IDisposable
    {
        private const int DigestSize = 17;
        private const uint HasRulesFlag = 1, IsEditedFlag = 2, IsRemadeFlag = 4;

        private readonly WorldHandle handle;

        internal World(WorldHandle handle) => this.handle = handle;

        /// <summary>Makes the map of a recipe. Only erosion reports progress, or stops once begun.</summary>
        public static World Generate(
            string recipe, Action<float> progress = null, CancellationToken cancellation = default(CancellationToken))
        {
            using (var listener = new Listener(progress, cancellation))
            {
                listener.Ensure(Native.terrain_generate_with_progress(
                    Encode(recipe), Listener.Callback, listener.User, out WorldHandle world));
                return new World(world);
            }
        }

        /// <summary>Opens a map file, edits included. Any other file of ours gives its recipe's map.</summary>
        public static World Load(string path)
        {
            Ensure(Native.terrain_load(Text(path, nameof(path)), out WorldHandle world));
            return new World(world);
        }

        /// <summary>The same for a file's bytes, such as those of a TextAsset.</summary>
        public static World FromBytes(byte[] file)
        {
            var size = (UIntPtr)Required(file, nameof(file)).Length;
            Ensure(Native.terrain_from_bytes(file, size, out WorldHandle world));
            return new World(world);
        }

        /// <summary>The fingerprint of the map's content, as <c>terrain --digest</c> prints it.</summary>
        public string Digest
        {
            get
            {
                var digest = new byte[DigestSize];
                Ensure(Native.terrain_world_digest(handle, digest, (UIntPtr)DigestSize));
                return Encoding.ASCII.GetString(digest, 0, DigestSize - 1);
            }
        }

        /// <summary>The recipe with every default, as JSON, or null for another program's map.</summary>
        public string Recipe
        {
            get
            {
                Ensure(Native.terrain_world_recipe(handle, out BytesHandle json));
                string recipe = TakeText(json);
                return recipe == "null" ? null : recipe;
            }
        }

        /// <summary>The map's small facts, as JSON. <c>legend</c> names the codes in its arrays.</summary>
        public string Metadata
        {
            get
            {
                Ensure(Native.terrain_world_metadata(handle, out BytesHandle json));
                return TakeText(json);
            }
        }

        /// <summary>One line about the map.</summary>
        public string Summary
        {
            get
            {
                Ensure(Native.terrain_world_summary(handle, out BytesHandle text));
                return TakeText(text);
            }
        }

        /// <summary>Whether <see cref="Check"/> has any rule to apply.</summary>
        public bool HasRules => Has(HasRulesFlag);

        /// <summary>Whether the recipe in its file does not make it.</summary>
        public bool IsEdited => Has(IsEditedFlag);

        /// <summary>Whether a recipe stood in for a file that cannot be read back, such as a picture.</summary>
        public bool IsRemade => Has(IsRemadeFlag);

        /// <summary>Every fault that makes the map unsound or unplayable.</summary>
        public Findings Check()
        {
            Ensure(Native.terrain_world_check(handle, out UIntPtr count, out BytesHandle json));
            return new Findings((int)count, TakeText(json));
        }

        /// <summary>The answer to a question such as <c>{"at": [3, 4]}</c>, both as JSON.</summary>
        public string Query(string query)
        {
            Ensure(Native.terrain_world_query(handle, Text(query, nameof(query)), out BytesHandle json));
            return TakeText(json);
        }

        /// <summary>The arrays of its <c>.npz</c> file.</summary>
        public Arrays Arrays(string options = null)
        {
            Ensure(Native.terrain_world_arrays(handle, Options(options), out ArraysHandle arrays));
            return new Arrays(arrays);
        }

        /// <summary>
        /// The ground of any map but hexes and voxels: <c>height</c>, the <c>cell</c> between samples along
        /// y and then x, and any <c>sea_level</c>, all in one unit.
        /// </summary>
        public Arrays Heights(string options = null)
        {
            Ensure(Native.terrain_world_heights(handle, Options(options), out ArraysHandle arrays));
            return new Arrays(arrays);
        }

        /// <summary>The meshes <c>ground</c> and perhaps <c>water</c>, for <c>GetMesh</c>.</summary>
        public Arrays Meshes(string options = null)
        {
            Ensure(Native.terrain_world_meshes(handle, Options(options), out ArraysHandle arrays));
            return new Arrays(arrays);
        }

        /// <summary>Its picture as <c>pixels</c>: bytes of sRGB and opacity, <c>[y, x, 4]</c> from the top.</summary>
        public Arrays Preview(int side, string view = null)
        {
            Ensure(Native.terrain_world_preview(
                handle, OptionalText(view, nameof(view)), Unsigned(side, nameof(side)), out ArraysHandle arrays));
            return new Arrays(arrays);
        }

        /// <summary>The battle map that a recipe of the kind <c>hex</c> cuts from this land.</summary>
        public World BattleMap(string recipe)
        {
            Ensure(Native.terrain_world_battle_map(handle, Encode(recipe), out WorldHandle board));
            return new World(board);
        }

        /// <summary>Writes the format that the extension names, whole or not at all.</summary>
        public void Save(string path, string options = null) =>
            Ensure(Native.terrain_world_save(handle, Text(path, nameof(path)), Options(options)));

        /// <summary>The file that <see cref="Save"/> would write for an extension.</summary>
        public byte[] ToBytes(string format, string options = null)
        {
            Ensure(Native.terrain_world_to_bytes(
                handle, Text(format, nameof(format)), Options(options), out BytesHandle file));
            return TakeBytes(file);
        }

        /// <summary>Frees the map, once any call on another thread has returned.</summary>
        public void Dispose() => handle.Dispose();

        private bool Has(uint flag)
        {
            Ensure(Native.terrain_world_flags(handle, out uint flags));
            return (flags & flag) != 0;
        }
    }

    /// <summary>The faults of a map.</summary>
    public sealed class Findings
    {
        internal Findings(int count, string json)
        {
            Count = count;
            Json = json;
        }

        /// <summary>Their number, which is 0 for a sound map.</summary>
        public int Count { get; }

        /// <summary>A list in which each has a <c>rule</c>, <c>severity</c>, <c>place</c> and <c>message</c>.</summary>
        public string Json { get; }
    }
}
