namespace Timetabling.Solver.Evolution;

internal enum GeneField
{
    Day,
    Room,
    Teachers,
    Priority,
}

/// <summary>One event's part of a genome, which the paper calls a chromosome: four binary fields of 16 bits.</summary>
internal static class Gene
{
    public const int Bits = 64;

    private const int FieldBits = 16;

    /// <summary>Which of so many choices a field stands for. Every pattern of bits stands for one.</summary>
    public static int Choice(ulong gene, GeneField field, int choices) =>
        (int)(((long)Value(gene, field) * choices) >> FieldBits);

    public static int Value(ulong gene, GeneField field) => (ushort)(gene >> (FieldBits * (int)field));

    public static ulong With(ulong gene, GeneField field, int choice, int choices)
    {
        var (shift, value) = (FieldBits * (int)field, (ulong)((((2L * choice) + 1) << FieldBits) / (2L * choices)));
        return (gene & ~((ulong)ushort.MaxValue << shift)) | (value << shift);
    }
}

/// <summary>A gene for each event, and the standing of the timetable that is built from them.</summary>
internal sealed record Genome(ImmutableArray<ulong> Genes, Standing Standing);
