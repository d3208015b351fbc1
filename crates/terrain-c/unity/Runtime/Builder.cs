// The half of streaming that any thread does: building chunks.

using System;
using static TerrainKit.Interop;

namespace TerrainKit
{
    /// <summary>Builds the chunks of an endless world, on as many threads as you like.</summary>
    public sealed class Builder : IDisposable
    {
        internal readonly BuilderHandle Handle;

        /// <summary>
        /// Prepares a <c>land</c>, <c>relf</c>, <c>island</c> or <c>noise</c> recipe. The options are JSON:
        /// <c>view_distance</c>, <c>cell</c>, <c>cells</c>, <c>detail</c> and <c>plants</c>.
        /// </summary>
        public Builder(string recipe, string options = null) =>
            Ensure(Native.terrain_builder_new(Recipe.Encode(recipe), Options(options), out Handle));

        /// <summary>The options with every default, and legends of models and materials, as JSON.</summary>
        public string Metadata
        {
            get
            {
                Ensure(Native.terrain_builder_metadata(Handle, out BytesHandle json));
                return TakeText(json);
            }
        }

        /// <summary>The default shape of a model such as <c>conifer</c>, for instancing of your own.</summary>
        public static MapMesh ModelMesh(string model)
        {
            Ensure(Native.terrain_model_mesh(Text(model, nameof(model)), out ArraysHandle handle));
            using (var arrays = new Arrays(handle)) return arrays.GetMesh("model");
        }

        /// <summary>
        /// A chunk: its <c>corner</c>, <c>side</c> and <c>heights</c>, the lists <c>instances.*</c>, and the
        /// meshes <c>ground</c>, <c>water</c>, <c>roads</c>, <c>bridges</c> and <c>models</c>. The last is the
        /// instances as one mesh, or those that options such as <c>{"models": ["house"]}</c> name.
        /// </summary>
        public Arrays Build(ChunkKey key, string options = null)
        {
            Ensure(Native.terrain_builder_build(Handle, ref key, Options(options), out ArraysHandle arrays));
            return new Arrays(arrays);
        }

        /// <summary>A dry place on the ground to begin at. It is as slow as a first chunk.</summary>
        public WorldPoint Start()
        {
            Ensure(Native.terrain_builder_start(Handle, out WorldPoint place));
            return place;
        }

        /// <summary>The height of the finest ground anywhere. It may be as slow as a first chunk.</summary>
        public double Height(double x, double z)
        {
            Ensure(Native.terrain_builder_height(Handle, x, z, out double height));
            return height;
        }

        /// <summary>Sets the most bytes that land keeps in its cache. It changes no chunk.</summary>
        public void SetCacheLimit(ulong bytes) =>
            Ensure(Native.terrain_builder_set_cache_limit(Handle, (UIntPtr)bytes));

        /// <summary>Frees the builder, once any call on another thread has returned.</summary>
        public void Dispose() => Handle.Dispose();
    }
}
