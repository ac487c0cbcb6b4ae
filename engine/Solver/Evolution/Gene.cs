namespace Timetabling.Solver.Evolution;

/// <summary>The parts of a gene, from its lowest bits up. An event with a lower priority is placed sooner.</summary>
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

    /// <summary>A field's bits, as a number.</summary>
    public static int Value(ulong gene, GeneField field) => (ushort)(gene >> (FieldBits * (int)field));

    /// <summary>Sets a field to the middle of the range of values that stand for one of so many choices.</summary>
    public static ulong With(ulong gene, GeneField field, int choice, int choices)
    {
        var value = (ulong)((((2L * choice) + 1) << FieldBits) / (2L * choices));
        var shift = FieldBits * (int)field;
        var otherFields = gene & ~((ulong)ushort.MaxValue << shift);
        return otherFields | (value << shift);
    }
}

/// <summary>A gene for each event, and the standing of the timetable that is built from them.</summary>
internal sealed record Genome(ImmutableArray<ulong> Genes, Standing Standing);
