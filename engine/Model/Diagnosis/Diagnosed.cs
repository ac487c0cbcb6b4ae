namespace Timetabling.Model.Diagnosis;

/// <summary>What diagnosis found.</summary>
/// <param name="IsCutShort">Whether it was stopped before its end. What it found until then still holds.</param>
internal sealed record Diagnosed(ImmutableArray<Finding> Findings, bool IsCutShort)
{
    public static Diagnosed Of(Survey survey, CancellationToken stop)
    {
        var found = new List<Finding>();
        void Take(IEnumerable<Finding> findings)
        {
            foreach (var finding in findings)
            {
                found.Add(finding);
                stop.ThrowIfCancellationRequested();
            }
        }

        try
        {
            stop.ThrowIfCancellationRequested();
            Take(NoOpening.Find(survey));
            Take(ContradictoryRules.Find(survey, stop));
            Take(ForcedClashes.Find(survey));
            Take(Overbooking.Find(survey, stop));
            var windows = Window.Of(survey, stop);
            Take(TooFewPeriods.Find(survey, windows, stop));
            Take(TooFewSeats.Find(survey, windows, stop));
            Take(ContestedRooms.Find(survey, stop));
            Take(TooFewPlaces.Find(survey));
            Take(ClashingCourses.Find(survey, stop));
            Take(ImpossibleLoad.Find(survey));
            Take(ImpossibleWorkloads.Find(survey, stop));
            Take(JointPapers.Find(survey));
            return new Diagnosed(WithoutEchoes(found), IsCutShort: false);
        }
        catch (OperationCanceledException)
        {
            return new Diagnosed(WithoutEchoes(found), IsCutShort: true);
        }
    }

    /// <summary>Leaves out a finding that says no more about its events than an earlier one does.</summary>
    private static ImmutableArray<Finding> WithoutEchoes(List<Finding> found) =>
        [.. found.DistinctBy(finding => $"{finding.LeftOut} of {string.Join(',', finding.Events)}")];
}
