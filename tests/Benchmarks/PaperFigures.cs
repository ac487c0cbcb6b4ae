namespace Timetabling.Benchmarks;

/// <summary>Results printed in the papers that the engine implements.</summary>
internal static class PaperFigures
{
    /// <summary>Asmuni et al. on exams: exams skipped by LD and by LE (Table 8), and the tuned SD+LE cost (Table 6).</summary>
    public static readonly ImmutableArray<(string Name, int SkippedByLd, int SkippedByLe, double TunedCost)> ExamConstruction =
    [
        ("car-f-92", 12, 11, 4.54),
        ("car-s-91", 10, 15, 5.29),
        ("ear-f-83", 3, 8, 37.02),
        ("hec-s-92", 2, 6, 11.78),
        ("kfu-s-93", 4, 4, 15.81),
        ("lse-f-91", 3, 5, 12.09),
        ("rye-s-93", 2, 5, 10.38),
        ("sta-f-83", 24, 2, 160.75),
        ("tre-s-92", 6, 7, 8.67),
        ("uta-s-92", 7, 13, 3.57),
        ("ute-s-92", 2, 3, 28.07),
        ("yor-f-83", 5, 10, 39.80),
    ];

    /// <summary>Asmuni et al. on courses: the tuned 27-rule model's cost (Table 3).</summary>
    public static readonly ImmutableArray<(string Name, int TunedCost)> CourseConstruction =
    [
        ("easy01", 10),
        ("easy02", 9),
        ("easy03", 7),
        ("easy04", 17),
        ("easy05", 7),
        ("medium01", 243),
        ("medium02", 325),
        ("medium03", 249),
        ("medium04", 285),
        ("medium05", 132),
        ("hard01", 1138),
    ];

    /// <summary>Abdullah, Burke and McCollum: the best of five runs (Tables 2 and 3).</summary>
    public static readonly ImmutableArray<(string Name, int Cost)> Composite =
    [
        ("easy01", 0),
        ("easy02", 0),
        ("easy03", 0),
        ("easy04", 0),
        ("easy05", 0),
        ("medium01", 242),
        ("medium02", 161),
        ("medium03", 265),
        ("medium04", 181),
        ("medium05", 151),
    ];

    /// <summary>Yang and Petrovic: the mean of five runs with retrieval (Table 7).</summary>
    public static readonly ImmutableArray<(string Name, double Cost)> Deluge =
    [
        ("car-f-92", 3.99),
        ("car-s-91", 4.53),
        ("ear-f-83", 34.87),
        ("hec-s-92", 11.36),
        ("kfu-s-93", 14.35),
        ("lse-f-91", 10.78),
        ("rye-s-93", 8.79),
        ("sta-f-83", 158.02),
        ("tre-s-92", 8.10),
        ("uta-s-92", 3.20),
        ("ute-s-92", 26.10),
        ("yor-f-83", 36.88),
    ];
}
