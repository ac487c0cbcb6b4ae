using Google.Protobuf;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Polly;
using Polly.CircuitBreaker;
using Polly.Retry;
using Polly.Timeout;

namespace Timetabling.Hosting.Calls;

/// <summary>
/// Timeouts, retries with jitter and a circuit breaker for the calls to one server. A call that is not safe to repeat is
/// made just once.
/// </summary>
internal sealed class Resilience(string server, TimeSpan firstDelay) : Interceptor
{
    /// <summary>
    /// Enough to ride out a replica that is being replaced, while a server that is down is still reported in seconds.
    /// </summary>
    public const int Retries = 4;

    private const double FailureRatioToBreak = 0.8;

    /// <summary>More than one call's own retries come to, so that a single call cannot break the circuit.</summary>
    private const int FewestCallsToBreak = 20;

    /// <summary>
    /// For an attempt without a deadline of its own. It need only catch a server that hangs, so it is generous.
    /// </summary>
    private static readonly TimeSpan UsualTimeout = TimeSpan.FromMinutes(2);

    /// <summary>
    /// The circuit breaks only when nearly every call fails, so that one bad replica does not cut off the others.
    /// </summary>

    /// <summary>How far back the breaker counts calls. A shorter time forgets an outage sooner, on less evidence.</summary>
    private static readonly TimeSpan SamplingDuration = TimeSpan.FromSeconds(10);

    /// <summary>How long calls are refused before one is let through. It is short, so that a recovery is soon noticed.</summary>
    private static readonly TimeSpan BreakDuration = TimeSpan.FromSeconds(2);

    private static readonly ResiliencePropertyKey<TimeSpan> Timeout = new(nameof(Timeout));

    private readonly ResiliencePipeline pipeline = Pipeline(firstDelay);

    /// <summary>An attempt has <see cref="UsualTimeout"/>, unless its context gives a timeout.</summary>
    public static ResiliencePipeline Pipeline(TimeSpan firstDelay)
    {
        var isTransient = new PredicateBuilder()
            .Handle<TimeoutRejectedException>()
            .HandleInner<RpcException>(Connection.IsTransient);
        return new ResiliencePipelineBuilder()
            .AddRetry(
                new RetryStrategyOptions
                {
                    ShouldHandle = isTransient,
                    MaxRetryAttempts = Retries,
                    Delay = firstDelay,
                    BackoffType = DelayBackoffType.Exponential,
                    UseJitter = true,
                }
            )
            .AddCircuitBreaker(
                new CircuitBreakerStrategyOptions
                {
                    ShouldHandle = isTransient,
                    FailureRatio = FailureRatioToBreak,
                    MinimumThroughput = FewestCallsToBreak,
                    SamplingDuration = SamplingDuration,
                    BreakDuration = BreakDuration,
                }
            )
            .AddTimeout(
                new TimeoutStrategyOptions
                {
                    TimeoutGenerator = call => new(call.Context.Properties.GetValue(Timeout, UsualTimeout)),
                }
            )
            .Build();
    }

    public override AsyncUnaryCall<TResponse> AsyncUnaryCall<TRequest, TResponse>(
        TRequest request,
        ClientInterceptorContext<TRequest, TResponse> context,
        AsyncUnaryCallContinuation<TRequest, TResponse> continuation
    )
    {
        if (!ContractMetadata.IsSafeToRepeat(context.Method.FullName, (IMessage)request))
        {
            var once = context.Options.WithDeadline(context.Options.Deadline ?? DateTime.UtcNow + UsualTimeout);
            return continuation(request, new(context.Method, context.Host, once));
        }

        var answer = Repeat(context.Options, async attempt =>
        {
            using var call = continuation(
                request,
                new(context.Method, context.Host, context.Options.WithCancellationToken(attempt))
            );
            try
            {
                return await call;
            }
            catch (RpcException e) when (e.StatusCode == StatusCode.Cancelled && attempt.IsCancellationRequested)
            {
                // Polly knows its own timeout by this.
                throw new OperationCanceledException(attempt);
            }
        });
        return new(answer, Task.FromResult(new Metadata()), () => Status.DefaultSuccess, () => [], () => { });
    }

    private async Task<T> Repeat<T>(CallOptions options, Func<CancellationToken, Task<T>> attempt)
    {
        var context = ResilienceContextPool.Shared.Get(options.CancellationToken);
        try
        {
            // A call with a deadline of its own may rightly take all of it.
            if (options.Deadline is not null)
            {
                context.Properties.Set(Timeout, System.Threading.Timeout.InfiniteTimeSpan);
            }

            return await pipeline.ExecuteAsync(async current => await attempt(current.CancellationToken), context);
        }
        catch (Exception e)
            when (e is ExecutionRejectedException
                || (e is RpcException { Status.DebugException: not null } call && Connection.IsTransient(call))
            )
        {
            throw Refusal.Unavailable($"{server} cannot be reached. Try again.");
        }
        finally
        {
            ResilienceContextPool.Shared.Return(context);
        }
    }
}
