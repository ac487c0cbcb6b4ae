namespace Timetabling.Model;

/// <summary>A time at which an invigilator cannot come, or would rather not.</summary>
/// <param name="Weight">How much they mind; null if they cannot.</param>
internal readonly record struct Absence(Extent When, int? Weight);

/// <summary>Someone who can watch over a room.</summary>
internal sealed record Invigilator(string Id)
{
    public string Name { get; init; } = "";

    /// <summary>Other things being equal, they are sent where its exams are.</summary>
    public string Department { get; init; } = "";

    /// <summary>Null if there is no limit.</summary>
    public int? MaxDuties { get; init; }

    public ImmutableArray<Absence> Absences { get; init; } = [];

    public bool CanCome(Extent when)
    {
        foreach (var absence in Absences)
        {
            if (absence.Weight is null && absence.When.Overlaps(when))
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>What the lists say of a student besides their id.</summary>
internal readonly record struct Contact(string Name, string Email);
