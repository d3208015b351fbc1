// The calls of terrain.h, as they are. Text is UTF-8 bytes, since runtimes marshal strings differently.

using System;
using System.Runtime.InteropServices;
using static System.Runtime.InteropServices.CallingConvention;

namespace TerrainKit
{
    internal enum Status : int { Ok, Argument, ShortBuffer, Setting, Data, IO, Memory, Stopped, Panic }

    [StructLayout(LayoutKind.Sequential)]
    internal struct ArrayView
    {
        public IntPtr Name;
        public IntPtr Data;
        public UIntPtr Count;
        public IntPtr Shape;
        public uint Rank;
        public uint Dtype;
    }

    [UnmanagedFunctionPointer(Cdecl)]
    internal delegate int ProgressCallback(IntPtr user, float share);

    internal static class Native
    {
        private const string Name = "terrain_c";

        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern IntPtr terrain_version();
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern IntPtr terrain_error_message();
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern IntPtr terrain_error_setting();
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_about(out BytesHandle json);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_schema(byte[] kind, out BytesHandle json);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_resolve(byte[] recipe, out BytesHandle json);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_recipe_with(
            byte[] recipe, byte[] setting, byte[] value, out BytesHandle json);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_estimate_memory(byte[] recipe, out ulong bytes);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_test_panic();
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern IntPtr terrain_bytes_data(BytesHandle bytes);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern UIntPtr terrain_bytes_size(BytesHandle bytes);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern void terrain_bytes_free(IntPtr bytes);

        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_arrays_count(ArraysHandle arrays, out UIntPtr count);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_arrays_at(
            ArraysHandle arrays, UIntPtr index, out ArrayView array);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_arrays_copy(
            ArraysHandle arrays, byte[] name, uint dtype, IntPtr buffer, UIntPtr size);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern void terrain_arrays_free(IntPtr arrays);

        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_generate_with_progress(
            byte[] recipe, ProgressCallback progress, IntPtr user, out WorldHandle world);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_load(byte[] path, out WorldHandle world);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_from_bytes(byte[] file, UIntPtr size, out WorldHandle world);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_from_heights(
            IntPtr heights, UIntPtr columns, UIntPtr rows, byte[] options, out WorldHandle world);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_load_heights(
            byte[] path, byte[] options, out WorldHandle world);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_battle_map(
            WorldHandle world, byte[] recipe, out WorldHandle board);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_erode(
            WorldHandle world, byte[] recipe, IntPtr hardness, IntPtr rainfall, IntPtr keep, UIntPtr count,
            ProgressCallback progress, IntPtr user, out WorldHandle eroded);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_route(
            WorldHandle world, double riverArea, out BytesHandle waters, out ArraysHandle arrays);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_save(WorldHandle world, byte[] path, byte[] options);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_to_bytes(
            WorldHandle world, byte[] format, byte[] options, out BytesHandle file);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_digest(
            WorldHandle world, [Out] byte[] buffer, UIntPtr size);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_flags(WorldHandle world, out uint flags);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_summary(WorldHandle world, out BytesHandle text);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_recipe(WorldHandle world, out BytesHandle json);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_metadata(WorldHandle world, out BytesHandle json);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_check(
            WorldHandle world, out UIntPtr count, out BytesHandle json);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_query(
            WorldHandle world, byte[] query, out BytesHandle json);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_arrays(
            WorldHandle world, byte[] options, out ArraysHandle arrays);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_heights(
            WorldHandle world, byte[] options, out ArraysHandle arrays);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_meshes(
            WorldHandle world, byte[] options, out ArraysHandle arrays);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_world_preview(
            WorldHandle world, byte[] view, uint side, out ArraysHandle arrays);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern void terrain_world_free(IntPtr world);

        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_field_new(byte[] recipe, out FieldHandle field);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_field_window(
            FieldHandle field, double[] at, uint[] size, UIntPtr dimensions, double step,
            out ArraysHandle arrays);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_field_points(
            FieldHandle field, IntPtr points, UIntPtr count, UIntPtr dimensions, out ArraysHandle arrays);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_field_metadata(FieldHandle field, out BytesHandle json);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_field_with_detail(
            FieldHandle field, uint level, out FieldHandle other);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_field_query(
            FieldHandle field, byte[] query, out BytesHandle json);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_field_generate(
            FieldHandle field, byte[] recipe, out WorldHandle world);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern void terrain_field_free(IntPtr field);

        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_builder_new(
            byte[] recipe, byte[] options, out BuilderHandle builder);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_builder_metadata(BuilderHandle builder, out BytesHandle json);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_builder_build(
            BuilderHandle builder, ref ChunkKey key, byte[] options, out ArraysHandle arrays);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_builder_start(BuilderHandle builder, out WorldPoint place);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_builder_height(
            BuilderHandle builder, double x, double z, out double height);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_builder_set_cache_limit(BuilderHandle builder, UIntPtr bytes);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern void terrain_builder_free(IntPtr builder);

        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_model_mesh(byte[] model, out ArraysHandle arrays);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_streamer_new(
            BuilderHandle builder, out StreamerHandle streamer);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_streamer_update(
            StreamerHandle streamer, WorldPoint[] viewers, UIntPtr count, out UpdateHandle update);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_streamer_next_job(
            StreamerHandle streamer, out uint found, out ChunkKey key);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_streamer_finish(
            StreamerHandle streamer, ref ChunkKey key, float[] heights, UIntPtr count, out uint isWanted);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_streamer_retry(StreamerHandle streamer, ref ChunkKey key);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_streamer_is_settled(
            StreamerHandle streamer, out uint isSettled);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_streamer_pending(StreamerHandle streamer, out UIntPtr count);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_streamer_origin(StreamerHandle streamer, out WorldPoint origin);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_streamer_ground(
            StreamerHandle streamer, double x, double z, out uint found, out Hit hit);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_streamer_cast_ray(
            StreamerHandle streamer, ref WorldPoint from, ref WorldPoint direction, double reach,
            out uint found, out Hit hit);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern void terrain_streamer_free(IntPtr streamer);

        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_update_show(
            UpdateHandle update, out UIntPtr count, out IntPtr keys);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_update_remove(
            UpdateHandle update, out UIntPtr count, out IntPtr keys);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern Status terrain_update_shift(UpdateHandle update, out WorldPoint shift);
        [DllImport(Name, CallingConvention = Cdecl)]
        internal static extern void terrain_update_free(IntPtr update);
    }
}
