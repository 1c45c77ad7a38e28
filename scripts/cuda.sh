# shellcheck shell=bash
# Gives a machine with a GPU and no nvcc the compiler from PyPI, under .cache/. Needs common.sh.

has_nvcc() {
  "${CUDACXX:-nvcc}" --version >/dev/null 2>&1 && return
  local folder
  for folder in "${CUDAToolkit_ROOT:-}" "${CUDA_PATH:-}" /usr/local/cuda; do
    [ -z "$folder" ] || [ ! -x "$folder/bin/nvcc" ] || return 0
  done
  return 1
}

ask_gpu() { nvidia-smi --query-gpu="$1" --format=csv,noheader 2>/dev/null </dev/null; }

# Prints nothing if PyPI's compiler, which is CUDA 13, suits the GPUs.
why_not_cuda_13() {
  local driver newest
  driver=$(ask_gpu driver_version | head -n 1) || true
  newest=$(ask_gpu compute_cap | sort -n | tail -n 1) || true
  if [[ $driver =~ ^([0-9]{3})\. ]] && ((BASH_REMATCH[1] < 580)); then
    echo "it needs driver 580 or later, and this is $driver"
  elif [[ $newest =~ ^([0-9]+)\.([0-9])$ ]] && ((BASH_REMATCH[1] * 10 + BASH_REMATCH[2] < 75)); then
    echo "it needs compute capability 7.5 or later, and this GPU has $newest"
  fi
}

# Sets cuda_options for CMake.
provide_cuda_compiler() {
  cuda_options=()
  if has_nvcc || [ -z "$(ask_gpu name)" ]; then return 0; fi
  local obstacle
  obstacle=$(why_not_cuda_13)
  if [ -z "$obstacle" ]; then
    echo "Found a GPU and no nvcc: installing the CUDA compiler from PyPI under .cache/" >&2
    install_cuda_compiler || obstacle="pip could not install it"
  fi
  if [ -n "$obstacle" ]; then
    echo "Building for the CPU alone. There is a GPU but no nvcc, and the one from PyPI cannot be used: $obstacle." \
      "To use the GPU, install a CUDA Toolkit that suits it (12 or later) and remove build/." >&2
  fi
}

# The parts must be of one release, which their own requirements do not ensure.
install_cuda_compiler() {
  install_from_pypi nvidia-{cuda-nvcc,cuda-crt,nvvm,cuda-runtime,cuda-cccl}'==13.0.*' || return
  local toolkit
  toolkit=$(echo "$root"/.cache/tools/lib/python*/site-packages/nvidia/cu13)
  # Wheels hold no links, and nvcc and CMake look for these names.
  ln -sfn lib "$toolkit/lib64"
  ln -sf libcudart.so.13 "$toolkit/lib/libcudart.so"
  cuda_options=("-DCUDAToolkit_ROOT=$toolkit" "-DCMAKE_CUDA_COMPILER=$toolkit/bin/nvcc")
}
