using Timetabling.Model;

namespace Timetabling.Formats;

/// <summary>Whether the day or the month comes first in a date that is all digits.</summary>
internal enum DateOrder
{
    /// <summary>01/02/2027 is in February.</summary>
    Dmy,

    /// <summary>01/02/2027 is in January.</summary>
    Mdy,
}

/// <summary>What the user tells a reader because the files do not.</summary>
internal sealed record ReadOptions
{
    /// <summary>How many periods a Toronto problem has.</summary>
    public int? Periods { get; init; }

    /// <summary>
    /// A timetable that is about to be checked. Without <see cref="Periods"/>, a Toronto problem has those it spans.
    /// </summary>
    public string? TimetablePath { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>The name of the encoding of CSV files that are not Unicode.</summary>
    public string? Encoding { get; init; }

    public NameMap Map { get; init; } = NameMap.Empty;

    /// <summary>Is told of anything that was read by guessing, or not read.</summary>
    public Action<Warning>? Warn { get; init; }

    /// <summary>Whether a serious warning refuses the input.</summary>
    public bool IsStrict { get; init; }

    /// <summary>Whether a .fet file is read without the hard constraints that cannot be kept, rather than refused.</summary>
    public bool SkipsUnsupported { get; init; }

    /// <summary>How many faults are listed before the rest are only counted.</summary>
    public int MostFaults { get; init; } = 100;

    public ReadLog? Log { get; init; }
}
