using Timetabling.Contracts.Mapping;
using Timetabling.Model;
using Timetabling.Model.Publishing;

namespace Timetabling.Instances;

/// <summary>A stored timetable with its problem.</summary>
internal sealed record Loaded(V1.Timetable Resource, Revision Revision, Timetable Timetable)
{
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
                && Problem is CourseProblem week
                && !Resource.TermEndGiven
                && term.End == term.EndOfNamedWeeks(week)
                ? (term with { End = null }).EndedFor(week)
                : term;
        }
    }
}
