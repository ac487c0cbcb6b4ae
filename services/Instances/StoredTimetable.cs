using Timetabling.Contracts.Mapping;
using Timetabling.Model;
using Timetabling.Model.Publishing;

namespace Timetabling.Instances;

/// <summary>
/// A timetable from the database, with the problem that it is for. It may have rules of its own, such as pins, beside the
/// problem's.
/// </summary>
/// <param name="BaseRevision">Its revision, without its own rules.</param>
internal sealed record StoredTimetable(V1.Timetable Resource, Revision BaseRevision, Timetable Timetable)
{
    /// <summary>What it is judged by: its revision and its own rules.</summary>
    public Revision Revision => field ??= BaseRevision.With(Resource.Rules);

    public Problem Problem => Revision.Problem;

    /// <summary>
    /// The term that it is published for. Version 1.0.0 stored the end of the last named week in place of a missing end,
    /// even if other events went on every week. So such an end counts only if it is known to have been given.
    /// </summary>
    public Term? Term
    {
        get
        {
            var term = Resource.Term?.ToModel("term");
            return term is not null
                && BaseRevision.Problem is CourseProblem week
                && !Resource.TermEndGiven
                && term.End == term.EndOfNamedWeeks(week)
                ? (term with { End = null }).EndedFor(week)
                : term;
        }
    }
}
