using k8s.Models;

namespace Lathe.Release.Tests;

public sealed class ManifestTests : IAsyncLifetime
{
    private string _yaml = "";
    private Manifests _demo = null!;

    public async ValueTask InitializeAsync() => _demo = Manifests.Parse(_yaml = await Manifests.RenderAsync("k8s/demo"));

    public ValueTask DisposeAsync() => ValueTask.CompletedTask;

    [Theory]
    [InlineData("readinessProbe:", "readynessProbe:")]
    [InlineData("maxReplicas: 10", "maxReplicas: ten")]
    [InlineData("autoscaling/v2", "autoscaling/v2beta1")]
    public void Validation_refuses_a_mistake(string right, string wrong)
    {
        Assert.Contains(right, _yaml);
        Assert.NotNull(Record.Exception(() => Manifests.Parse(_yaml.Replace(right, wrong))));
    }

    [Fact]
    public async Task The_base_has_the_three_services_at_this_version_and_no_secret()
    {
        var manifests = Manifests.Parse(await Manifests.RenderAsync("k8s/base"));
        var version = typeof(Manifests).Assembly.GetName().Version!.ToString(3);

        Assert.Equal(
            [$"lathe/indexer:{version}", $"lathe/matcher:{version}", $"lathe/networker:{version}"],
            manifests.All<V1Deployment>().Select(deployment => Manifests.ContainerOf(deployment).Image).Order());
        Assert.Empty(manifests.All<V1Secret>());
    }

    [Fact]
    public void Every_pod_is_restricted_and_states_its_resources() => Assert.All(_demo.All<V1Deployment>(), deployment =>
    {
        var (pod, container) = (deployment.Spec.Template.Spec, Manifests.ContainerOf(deployment));
        Assert.True(Manifests.Selects(deployment.Spec.Selector.MatchLabels, deployment));
        Assert.True(pod is { AutomountServiceAccountToken: false, SecurityContext: { RunAsNonRoot: true, RunAsUser: > 0 } });
        Assert.Equal("RuntimeDefault", pod.SecurityContext.SeccompProfile.Type);
        Assert.True(container.SecurityContext is { AllowPrivilegeEscalation: false, ReadOnlyRootFilesystem: true });
        Assert.Equal(["ALL"], container.SecurityContext.Capabilities.Drop);
        Assert.Equal(["cpu", "memory"], container.Resources.Requests.Keys.Order());
        Assert.Contains("memory", container.Resources.Limits.Keys);
        if (Image.All.TryGetValue(Manifests.ImageOf(deployment), out var image))
        {
            Assert.Equal(image.User, pod.SecurityContext.RunAsUser);
            Assert.Equal(image.Ports, container.Ports.Select(port => port.ContainerPort));
        }
    });

    [Theory]
    [InlineData("lathe-matcher")]
    [InlineData("lathe-networker")]
    public void A_replicated_service_is_headless_scaled_and_protected(string name)
    {
        var deployment = _demo.All<V1Deployment>().Single(known => known.Name() == name);

        Assert.Equal("None", _demo.All<V1Service>().Single(service => service.Name() == name).Spec.ClusterIP);
        var scaler = _demo.All<V2HorizontalPodAutoscaler>().Single(known => known.Spec.ScaleTargetRef.Name == name);
        Assert.True(scaler.Spec.MinReplicas > 1);
        Assert.Single(
            _demo.All<V1PodDisruptionBudget>(), budget => Manifests.Selects(budget.Spec.Selector.MatchLabels, deployment));
    }

    [Theory]
    [InlineData("lathe-matcher")]
    [InlineData("lathe-networker")]
    public void A_stopping_pod_outlasts_its_cached_address_and_then_the_calls_in_hand(string name)
    {
        const int DnsCacheSeconds = 30, RequestSeconds = 15;
        var deployment = _demo.All<V1Deployment>().Single(known => known.Name() == name);
        var serving = Manifests.ContainerOf(deployment).Lifecycle.PreStop.Sleep.Seconds;

        Assert.True(serving > DnsCacheSeconds);
        Assert.True(deployment.Spec.Template.Spec.TerminationGracePeriodSeconds > serving + RequestSeconds);
    }

    [Fact]
    public void The_network_policies_allow_just_the_connections_that_the_settings_name()
    {
        var connections =
            from source in _demo.All<V1Deployment>()
            from target in _demo.All<V1Deployment>()
            from port in _demo.Resolve(target).Ports
            let needed = _demo.Resolve(source).LinksTo(_demo.Resolve(target)).Any(link => link.Port == port)
            let allowed = _demo.Allows(source, target, port)
            where needed || allowed
            select $"{Manifests.ImageOf(source)} > {Manifests.ImageOf(target)}{(needed == allowed ? "" : " (mismatch)")}";

        Assert.Equal(
            [
                "indexer > demo-database", "indexer > redis",
                "matcher > networker", "matcher > redis",
                "networker > demo-database", "networker > redis",
            ],
            connections.Order());
    }
}
